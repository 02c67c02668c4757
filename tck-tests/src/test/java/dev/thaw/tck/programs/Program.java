package dev.thaw.tck.programs;

import java.util.List;
import java.util.stream.Stream;

/** {@code ops} run on both providers, from the rows that {@code fixture} leaves when Hibernate runs it. */
record Program(List<Op> fixture, List<Op> ops) {
    static Stream<Op> flatten(List<Op> ops) {
        return ops.stream()
                .flatMap(op -> op instanceof ContextOp.Elsewhere other
                        ? Stream.concat(Stream.of(op), other.ops().stream())
                        : Stream.of(op));
    }

    static boolean mayTakeIds(List<Op> ops) {
        return flatten(ops).anyMatch(op -> op instanceof EntityOp.New || op instanceof EntityOp.Merge);
    }
}
