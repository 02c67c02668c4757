package dev.thaw.internal.mapping;

import jakarta.persistence.NamedEntityGraph;
import jakarta.persistence.NamedNativeQuery;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.NamedStoredProcedureQuery;
import jakarta.persistence.SqlResultSetMapping;
import java.lang.annotation.Annotation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The named things of a unit, as annotations. Those from orm.xml have replaced their namesakes. */
public record Declarations(
        List<Declared<NamedQuery>> queries,
        List<Declared<NamedNativeQuery>> nativeQueries,
        List<Declared<NamedStoredProcedureQuery>> procedures,
        List<Declared<SqlResultSetMapping>> resultMappings,
        List<Declared<NamedEntityGraph>> graphs) {

    /** An annotation and the class it stands on, which is null at the top level of a mapping file. */
    public record Declared<A extends Annotation>(
            A annotation, @Nullable Class<?> owner) {}
}
