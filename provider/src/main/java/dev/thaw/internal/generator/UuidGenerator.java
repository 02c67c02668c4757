package dev.thaw.internal.generator;

import dev.thaw.internal.jdbc.JdbcSession;
import dev.thaw.internal.mapping.Generation;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/** UUIDs of RFC 9562. The time-based ones of one generator never go backwards. */
final class UuidGenerator implements Generator {
    private static final long TICKS_BEFORE_1970 = 0x01B2_1DD2_1381_4000L;
    private static final long VARIANT = 0x8000_0000_0000_0000L;
    private static final long MULTICAST = 1L << 40;

    private final Generation.Uuid.Style style;
    private final boolean compact;
    private final Class<?> javaType;
    private final AtomicLong lastTime = new AtomicLong();

    UuidGenerator(Generation.Uuid generation, Class<?> javaType) {
        this.style = generation.style();
        this.compact = generation.compact();
        this.javaType = javaType;
    }

    private static final class Randomness {
        static final SecureRandom SOURCE = new SecureRandom();
    }

    @Override
    public Object next(JdbcSession session) {
        UUID uuid = switch (style) {
            case RANDOM -> UUID.randomUUID();
            case TIME -> version1(gregorianTicks());
            case VERSION_6 -> version6(gregorianTicks());
            case VERSION_7 -> version7();
        };
        if (javaType == byte[].class) {
            return ByteBuffer.allocate(16)
                    .putLong(uuid.getMostSignificantBits())
                    .putLong(uuid.getLeastSignificantBits())
                    .array();
        }
        if (javaType == String.class) {
            return compact ? uuid.toString().replace("-", "") : uuid.toString();
        }
        return uuid;
    }

    private long rising(long time) {
        return lastTime.updateAndGet(last -> Math.max(last + 1, time));
    }

    private long gregorianTicks() {
        Instant now = Instant.now();
        return rising(TICKS_BEFORE_1970 + now.getEpochSecond() * 10_000_000 + now.getNano() / 100);
    }

    private static UUID version1(long ticks) {
        return new UUID(
                ticks << 32 | (ticks >>> 16 & 0xFFFF_0000L) | 0x1000 | (ticks >>> 48 & 0xFFF),
                randomHalf() | MULTICAST);
    }

    private static UUID version6(long ticks) {
        return new UUID(ticks >>> 12 << 16 | 0x6000 | (ticks & 0xFFF), randomHalf() | MULTICAST);
    }

    /** The twelve bits after the milliseconds count within one. */
    private UUID version7() {
        long time = rising(System.currentTimeMillis() << 12);
        return new UUID(time >>> 12 << 16 | 0x7000 | (time & 0xFFF), randomHalf());
    }

    private static long randomHalf() {
        return Randomness.SOURCE.nextLong() >>> 2 | VARIANT;
    }
}
