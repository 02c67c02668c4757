package dev.thaw.internal.jdbc;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Rows that are written once and then read once. Beyond the first few they go to a private file, deleted on close. */
final class RowBuffer implements AutoCloseable {
    private static final long BYTES_IN_MEMORY = 1 << 20;
    private static final long BYTES_BETWEEN_RESETS = 1 << 18;
    private static final int BYTES_PER_VALUE = 32;

    private final Deque<@Nullable Object[]> head = new ArrayDeque<>();
    private long bytes;
    private long bytesAtReset;
    private long rowsInFile;
    private @Nullable FileChannel file;
    private @Nullable ObjectOutputStream out;
    private @Nullable ObjectInputStream in;

    void add(@Nullable Object[] row) throws IOException {
        for (Object value : row) {
            bytes += BYTES_PER_VALUE
                    + (value instanceof String text ? text.length() : value instanceof byte[] array ? array.length : 0);
        }
        if (bytes <= BYTES_IN_MEMORY) {
            head.add(row);
            return;
        }
        if (out == null) {
            file = FileChannel.open(
                    Files.createTempFile("thaw-rows", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            out = new ObjectOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
        }
        out.writeObject(row);
        rowsInFile++;
        if (bytes - bytesAtReset > BYTES_BETWEEN_RESETS) {
            // Both streams hold on to every object they have seen since the last reset.
            out.reset();
            bytesAtReset = bytes;
        }
    }

    /** Null after the last row. */
    @Nullable
    Object @Nullable [] next() throws IOException {
        if (!head.isEmpty() || rowsInFile == 0 || file == null || out == null) {
            return head.poll();
        }
        if (in == null) {
            out.flush();
            in = new ObjectInputStream(new BufferedInputStream(Channels.newInputStream(file.position(0))));
        }
        try {
            rowsInFile--;
            return (Object[]) in.readObject();
        } catch (ClassNotFoundException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void close() {
        head.clear();
        rowsInFile = 0;
        Lease.closeQuietly(file);
    }
}
