package dev.thaw.tck.programs;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;

/** What generated entities call. It is public because they live in a class loader of their own. */
public final class Journal {
    /** Every generated entity. */
    public interface Tagged {
        String getTag();
    }

    /** One call of a callback. {@code seen} is the class that a listener saw, and empty for the entity's own method. */
    record Call(String event, String seen, int transaction) {
        @Override
        public String toString() {
            return event + (seen.isEmpty() ? "" : "(" + seen + ")") + (isLoad() ? "" : " in tx" + transaction);
        }

        boolean isLoad() {
            return event.equals("PostLoad");
        }
    }

    static final String PROXY = "a proxy";

    private static final String CIPHER = "enc:";
    private static final IdentityHashMap<Object, List<Call>> CALLS = new IdentityHashMap<>();
    private static final IdentityHashMap<Object, List<Call>> OF_STEP = new IdentityHashMap<>();
    private static Session session;
    private static Op step;
    private static int transaction;

    private Journal() {}

    /** Returns whether the call counts. */
    public static boolean log(Object entity, String event) {
        return add(entity, new Call(event, "", transaction));
    }

    public static void heard(Object entity, String event) {
        add(entity, new Call(event, className(entity), transaction));
    }

    private static boolean add(Object entity, Call call) {
        if (AllowedDifferences.isForInternalWrite(session, entity, call)) {
            return false;
        }
        List<Call> ofStep = OF_STEP.computeIfAbsent(entity, first -> new ArrayList<>());
        boolean repeated = AllowedDifferences.isRepeatedForInternalStatement(step, ofStep, call);
        ofStep.add(call);
        return !repeated
                && CALLS.computeIfAbsent(entity, first -> new ArrayList<>()).add(call);
    }

    /** The simple name of a class of the model. Each provider names its generated subclasses in its own way. */
    public static String className(Object entity) {
        String name = entity.getClass().getName();
        return name.matches("model\\.Model\\$[A-D](Sub|Other)?") ? name.substring(name.indexOf('$') + 1) : PROXY;
    }

    public static String encrypt(String plain) {
        return CIPHER + plain;
    }

    public static String decrypt(String stored) {
        return stored != null && stored.startsWith(CIPHER) ? stored.substring(CIPHER.length()) : stored;
    }

    public static String show(Object... namesAndValues) {
        StringJoiner text = new StringJoiner(" ");
        for (int i = 0; i < namesAndValues.length; i += 2) {
            text.add(namesAndValues[i] + "=" + namesAndValues[i + 1]);
        }
        return text.toString();
    }

    /** Spares each generated class the start-up cost of its own string concatenation. */
    public static String join(String separator, Object left, Object right) {
        return left + separator + right;
    }

    static void restart() {
        CALLS.clear();
        transaction = 1;
    }

    static void stepBegins(Session running, Op op) {
        session = running;
        step = op;
        OF_STEP.clear();
    }

    /** The events of the entities' own callbacks in this step, repeated ones included. */
    static void forEachInStep(BiConsumer<Object, List<String>> action) {
        OF_STEP.forEach((entity, calls) -> action.accept(
                entity,
                calls.stream()
                        .filter(call -> call.seen.isEmpty())
                        .map(Call::event)
                        .toList()));
    }

    static void transactionEnded() {
        transaction++;
    }

    /** A line for each instance, sorted, since the order between instances is not compared. */
    static List<String> histories() {
        List<String> lines = new ArrayList<>();
        CALLS.forEach((entity, calls) -> {
            List<Call> compared = AllowedDifferences.comparedCallbacks(calls);
            if (!compared.isEmpty()) {
                lines.add(((Tagged) entity).getTag() + ": " + compared);
            }
        });
        lines.sort(null);
        return lines;
    }
}
