package dev.thaw.internal.flush;

import dev.thaw.internal.cache.CacheSession;
import dev.thaw.internal.cache.TableWrites;
import dev.thaw.internal.container.EntityValidation;
import dev.thaw.internal.context.EntityContext;
import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.lifecycle.Persister;
import dev.thaw.internal.lifecycle.Remover;
import dev.thaw.internal.load.Loader;
import org.jspecify.annotations.Nullable;

/** What the flushes of one entity manager work with. */
public record FlushSupport(
        EntityContext context,
        WritePlans plans,
        JdbcSession jdbc,
        Loader loader,
        Persister persister,
        Remover remover,
        CacheSession cache,
        TableWrites written,
        @Nullable EntityValidation validation,
        boolean strict) {}
