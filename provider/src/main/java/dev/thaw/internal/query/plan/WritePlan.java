package dev.thaw.internal.query.plan;

import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.jdbc.StatementOptions;
import dev.thaw.internal.mapping.EntityMapping;
import dev.thaw.internal.mapping.TableName;
import dev.thaw.internal.sql.Sql;
import dev.thaw.internal.types.BasicType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An update, a delete or an insert.
 *
 * <p>Where one SQL statement cannot do it, it is <em>staged</em>: a select locks the rows and reads their keys and new
 * values, and only then are they written, so no write can change which rows are meant or what they get.
 */
public final class WritePlan implements Plan {
    /** The part of the work that concerns one entity or one row of values. */
    sealed interface Part {}

    record Direct(SqlTemplate sql) implements Part {}

    /**
     * Without a select there is one empty row.
     *
     * @param identity how many of the first columns tell rows apart, or zero if repeated rows all count
     * @param generated the entity whose next id is added to each row
     */
    record Staged(
            @Nullable SqlTemplate select,
            List<BasicType> types,
            int identity,
            @Nullable EntityMapping generated,
            List<Write> writes)
            implements Part {}

    /** A statement about staged rows. */
    sealed interface Write {}

    record ForEachRow(SqlTemplate sql) implements Write {}

    /** For a table that has a row only while one of its values is set. The delete is for a write of all of them. */
    record Upsert(
            SqlTemplate update,
            SqlTemplate insert,
            @Nullable SqlTemplate delete,
            int keyWidth) implements Write {}

    /** The prefix ends with "where". The positions are those of the key's values in a staged row. */
    record ByKeys(SqlTemplate prefix, List<String> columns, List<Integer> positions) implements Write {}

    private final List<Part> parts;
    private final Set<TableName> tables;
    private final boolean deletes;
    private final List<ParameterUse> parameters;

    WritePlan(List<Part> parts, Set<TableName> tables, boolean deletes, List<ParameterUse> parameters) {
        this.parts = parts;
        this.tables = tables;
        this.deletes = deletes;
        this.parameters = parameters;
    }

    @Override
    public Set<TableName> tables() {
        return tables;
    }

    @Override
    public List<ParameterUse> parameters() {
        return parameters;
    }

    public boolean deletes() {
        return deletes;
    }

    /** Returns the number of entities written. The ids are in stored form. */
    public int execute(
            JdbcSession jdbc,
            Arguments arguments,
            StatementOptions options,
            Function<EntityMapping, @Nullable Object> ids) {
        List<List<@Nullable Object[]>> staged = new ArrayList<>();
        for (Part part : parts) {
            staged.add(part instanceof Staged stage ? read(stage, jdbc, arguments, options, ids) : List.of());
        }
        int count = 0;
        for (int i = 0; i < parts.size(); i++) {
            List<@Nullable Object[]> rows = staged.get(i);
            if (parts.get(i) instanceof Direct direct) {
                SqlTemplate.Call call = direct.sql.call(arguments);
                count += jdbc.update(call.sql(), call.parameters(), options);
            } else if (!rows.isEmpty() && parts.get(i) instanceof Staged stage) {
                for (Write write : stage.writes) {
                    if (write instanceof ByKeys keyed) {
                        byKeys(keyed, stage.types, rows, jdbc, arguments, options);
                    } else if (write instanceof Upsert upsert) {
                        upsert(upsert, rows, jdbc, arguments);
                    } else {
                        batch(((ForEachRow) write).sql, rows, jdbc, arguments);
                    }
                }
                count += rows.size();
            }
        }
        return count;
    }

    private static List<@Nullable Object[]> read(
            Staged stage,
            JdbcSession jdbc,
            Arguments arguments,
            StatementOptions options,
            Function<EntityMapping, @Nullable Object> ids) {
        int width = stage.types.size();
        List<@Nullable Object[]> rows = new ArrayList<>();
        if (stage.select == null) {
            rows.add(new Object[width + 1]);
        } else {
            SqlTemplate.Call call = stage.select.call(arguments);
            jdbc.query(
                    call.sql(),
                    call.parameters(),
                    result -> {
                        Set<Object> seen = new HashSet<>();
                        while (result.next()) {
                            @Nullable Object[] row = new Object[width + 1];
                            for (int i = 0; i < width; i++) {
                                row[i] = stage.types.get(i).read(result, i + 1);
                            }
                            if (stage.identity == 0 || seen.add(SelectPlan.key(Arrays.copyOf(row, stage.identity)))) {
                                rows.add(row);
                            }
                        }
                        return rows;
                    },
                    options);
        }
        if (stage.generated != null) {
            for (@Nullable Object[] row : rows) {
                row[width] = ids.apply(stage.generated);
            }
        }
        return rows;
    }

    private static int[] batch(SqlTemplate sql, List<@Nullable Object[]> rows, JdbcSession jdbc, Arguments arguments) {
        List<@Nullable Object[]> bound = new ArrayList<>(rows.size());
        rows.forEach(row -> bound.add(sql.stored(arguments.about(row))));
        return rows.isEmpty() ? new int[0] : jdbc.batch(sql.call(arguments).sql(), sql.types(arguments), bound);
    }

    private static void upsert(Upsert write, List<@Nullable Object[]> rows, JdbcSession jdbc, Arguments arguments) {
        List<@Nullable Object[]> filled = new ArrayList<>();
        List<@Nullable Object[]> emptied = new ArrayList<>();
        for (@Nullable Object[] row : rows) {
            boolean anyValue = Arrays.stream(write.insert.stored(arguments.about(row)))
                    .skip(write.keyWidth)
                    .anyMatch(Objects::nonNull);
            (anyValue ? filled : emptied).add(row);
        }
        batch(write.delete != null ? write.delete : write.update, emptied, jdbc, arguments);
        int[] counts = batch(write.update, filled, jdbc, arguments);
        batch(
                write.insert,
                IntStream.range(0, counts.length)
                        .filter(i -> counts[i] == 0)
                        .mapToObj(filled::get)
                        .toList(),
                jdbc,
                arguments);
    }

    /** In as few statements as possible, since most databases check keys between the rows of one only at its end. */
    private static void byKeys(
            ByKeys write,
            List<BasicType> types,
            List<@Nullable Object[]> rows,
            JdbcSession jdbc,
            Arguments arguments,
            StatementOptions options) {
        SqlTemplate.Call prefix = write.prefix.call(arguments);
        int taken = write.prefix.types(arguments).length;
        // Rows of several values are nested comparisons to the database, and many would overflow its stack.
        int most = write.positions.size() == 1 ? jdbc.dialect().maxParameters() - taken : 500;
        for (int from = 0; from < rows.size(); from += most) {
            List<@Nullable Object[]> chunk = rows.subList(from, Math.min(rows.size(), from + most));
            jdbc.update(
                    prefix.sql() + Sql.matchesKeys(write.columns, chunk.size()),
                    statement -> {
                        prefix.parameters().bind(statement);
                        int index = taken;
                        for (@Nullable Object[] row : chunk) {
                            for (int position : write.positions) {
                                types.get(position).bind(statement, ++index, row[position]);
                            }
                        }
                    },
                    options);
        }
    }
}
