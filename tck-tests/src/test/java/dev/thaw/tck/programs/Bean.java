package dev.thaw.tck.programs;

import static dev.thaw.tck.programs.ModelSource.capitalised;

/** An entity in a program's hands, and the expression that stands for it in the printed program. */
record Bean(String code, EntityType type, Object instance, CompiledModel classes) {
    Object call(String method, Object... arguments) {
        return classes.call(type.name(), instance, method, arguments);
    }

    Object get(String attribute) {
        return call("get" + capitalised(attribute));
    }

    void set(String attribute, Object value) {
        call("set" + capitalised(attribute), value);
    }

    String getter(String attribute) {
        return code + ".get" + capitalised(attribute) + "()";
    }

    String setter(String attribute, Object value) {
        return code + ".set" + capitalised(attribute) + "(" + value + ");";
    }

    /** Entities of a model may be equal by tag; this asks whether they are one object. */
    boolean is(Object other) {
        return instance == other;
    }
}
