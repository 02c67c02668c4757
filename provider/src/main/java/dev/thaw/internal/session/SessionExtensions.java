package dev.thaw.internal.session;

import dev.thaw.ThawSession;
import java.sql.Connection;
import org.jspecify.annotations.Nullable;

/** The {@link ThawSession} of an entity manager. */
final class SessionExtensions implements ThawSession {
    private final Workspace workspace;

    SessionExtensions(Workspace workspace) {
        this.workspace = workspace;
    }

    @Override
    public Connection connection() {
        workspace.requireTransaction("Sharing the connection");
        workspace.mayWrite(null);
        workspace.context.setConnectionShared(true);
        return workspace.jdbc.connection();
    }

    @Override
    public void configureNextTransaction(@Nullable Integer isolation, boolean readOnly) {
        if (isolation != null) {
            workspace.jdbc.setIsolation(isolation);
        }
        workspace.jdbc.setReadOnly(readOnly);
    }

    @Override
    public void setManualFlush(boolean manual) {
        workspace.properties.setManualFlush(manual);
    }

    @Override
    public boolean isManualFlush() {
        return workspace.properties.isManualFlush();
    }

    @Override
    public void setDefaultReadOnly(boolean readOnly) {
        workspace.properties.setReadOnly(readOnly);
    }

    @Override
    public boolean isDefaultReadOnly() {
        return workspace.properties.defaults().load().readOnly();
    }
}
