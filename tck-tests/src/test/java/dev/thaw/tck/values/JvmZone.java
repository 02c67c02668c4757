package dev.thaw.tck.values;

import java.time.ZoneId;
import java.util.TimeZone;
import org.h2.util.DateTimeUtils;

/** Changes the JVM's zone for a while. Connections keep the zone they were opened in, so open them meanwhile. */
public final class JvmZone implements AutoCloseable {
    private final TimeZone before = TimeZone.getDefault();

    public JvmZone(String id) {
        set(TimeZone.getTimeZone(ZoneId.of(id)));
    }

    private static void set(TimeZone zone) {
        TimeZone.setDefault(zone);
        DateTimeUtils.resetCalendar();
    }

    @Override
    public void close() {
        set(before);
    }
}
