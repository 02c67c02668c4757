package dev.thaw.tck.programs;

import java.util.Locale;

/** A variable of a program. Its name is also the tag of the entity, if the program or the fixture made it. */
record Var(String entity, int number) {
    @Override
    public String toString() {
        return entity.toLowerCase(Locale.ROOT) + number;
    }
}
