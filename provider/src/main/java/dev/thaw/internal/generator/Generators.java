package dev.thaw.internal.generator;

import static java.util.Objects.requireNonNull;

import dev.thaw.internal.jdbc.Database;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.mapping.Generation;
import dev.thaw.internal.types.BasicType;
import dev.thaw.internal.types.Numbers;
import jakarta.persistence.PersistenceException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The generators of one unit. Entities that name the same sequence or counter draw from the same block. */
public final class Generators {
    private static final String OPTIMIZER = "hibernate.id.optimizer.pooled.preferred";

    private final Database database;
    private final boolean lowFirst;
    private final Map<String, Blocks> shared = new ConcurrentHashMap<>();

    public Generators(Database database) {
        this.database = database;
        this.lowFirst = isLowFirst(database);
    }

    static boolean isLowFirst(Database database) {
        String optimizer = database.settings().get(OPTIMIZER, "pooled");
        boolean lowFirst = optimizer.equals("pooled-lo") || optimizer.equals("pooled-lotl");
        if (!lowFirst && !optimizer.equals("pooled")) {
            throw database.settings().invalid(OPTIMIZER, "pooled or pooled-lo");
        }
        return lowFirst;
    }

    /** For the generations that do not come from the clock or from the insert itself. */
    public Generator forGeneration(Generation generation, BasicType type) {
        if (generation instanceof Generation.Uuid uuid) {
            return new UuidGenerator(uuid, type.javaType());
        }
        String key;
        BlockSource source;
        if (generation instanceof Generation.Sequence sequence) {
            key = database.dialect().name(sequence.name());
            source = new SequenceSource(sequence, database.dialect(), lowFirst);
        } else if (generation instanceof Generation.Counter counter) {
            key = database.dialect().name(counter.table()) + " " + counter.valueColumn() + " " + counter.key();
            source = TableSource.of(counter, database.dialect(), lowFirst);
        } else if (generation instanceof Generation.Increment increment) {
            key = increment.tables() + " " + increment.column();
            source = new IncrementSource(increment);
        } else {
            throw new IllegalArgumentException(generation + " needs no generator");
        }
        shared.putIfAbsent(key, new Blocks(source));
        return new NumberGenerator(requireNonNull(shared.get(key)), type.javaType());
    }

    private static final class NumberGenerator implements Generator {
        private final Blocks blocks;
        private final Class<?> javaType;

        NumberGenerator(Blocks blocks, Class<?> javaType) {
            this.blocks = blocks;
            this.javaType = javaType;
        }

        @Override
        public Object next(JdbcSession session) {
            long id = blocks.next(session);
            if (javaType == Long.class) {
                return id;
            }
            try {
                return javaType == String.class ? Long.toString(id) : Numbers.convert(id, javaType);
            } catch (ArithmeticException e) {
                throw new PersistenceException(
                        "The generated id " + id + " does not fit a " + javaType.getSimpleName()
                                + ". Use a wider id type",
                        e);
            }
        }
    }
}
