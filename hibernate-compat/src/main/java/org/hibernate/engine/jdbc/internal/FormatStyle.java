package org.hibernate.engine.jdbc.internal;

import dev.thaw.internal.jdbc.SqlFormatter;
import java.util.Locale;

/** The layouts of SQL. BASIC and DDL break it into lines; HIGHLIGHT and NONE leave it as it is. */
public enum FormatStyle {
    BASIC,
    DDL,
    HIGHLIGHT,
    NONE;

    public Formatter getFormatter() {
        return this == BASIC || this == DDL ? SqlFormatter::format : sql -> sql;
    }

    public String getName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
