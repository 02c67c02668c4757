package dev.thaw.tck.programs;

import dev.thaw.tck.programs.EntityType.Trait;
import dev.thaw.tck.programs.Trace.Kind;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** An entity manager with the variables of the program that uses it. */
final class Session implements AutoCloseable {
    /** Ends a step that makes no sense now. */
    private static final class PassOver extends RuntimeException {
        private static final long serialVersionUID = 1;

        PassOver() {
            super(null, null, false, false);
        }
    }

    private final Run run;
    private final String name;
    private final Map<Var, Bean> variables = new LinkedHashMap<>();
    private final Map<String, Bean> created = new HashMap<>();
    private final Map<String, Object> held = new HashMap<>();
    private final Moves moves = new Moves(this);
    private final Damage damage = new Damage(this);
    private EntityManager manager;
    private boolean edited;
    private boolean mayHoldLocks;

    Session(Run run, String name) {
        this.run = run;
        this.name = name;
        manager = run.factory().createEntityManager();
    }

    /** Runs the steps between a begin and a commit. */
    void perform(List<Op> ops) {
        begin();
        ops.forEach(this::step);
        if (!inTransaction()) {
            begin();
        }
        step(new ContextOp.Commit(false));
        run.trace().performed().remove(run.trace().performed().size() - 1);
    }

    private void step(Op op) {
        Trace trace = run.trace();
        int events = trace.events().size();
        trace.performed().add(op);
        Journal.stepBegins(this, op);
        if (trace.isOracle()) {
            damage.beforeStep(op);
        }
        try {
            op.run(this);
        } catch (PassOver senseless) {
            if (trace.events().size() == events) {
                trace.performed().remove(trace.performed().size() - 1);
            }
        }
        moves.look(events, op);
        if (trace.isOracle()) {
            damage.afterStep(events, op);
        }
        damage.noteLoads(events, op);
    }

    /** Only in the run of Hibernate. */
    HibernateContext hibernate() {
        return new HibernateContext(manager);
    }

    Damage damage() {
        return damage;
    }

    Collection<Bean> variables() {
        return variables.values();
    }

    Moves moves() {
        return moves;
    }

    Run run() {
        return run;
    }

    EntityManager manager() {
        return manager;
    }

    boolean inTransaction() {
        return manager.getTransaction().isActive();
    }

    void begin() {
        managerCode("getTransaction().begin();");
        manager.getTransaction().begin();
    }

    void end(boolean commit) {
        if (commit) {
            managerCode("getTransaction().commit();");
            manager.getTransaction().commit();
        } else {
            managerCode("getTransaction().rollback();");
            manager.getTransaction().rollback();
            // The specification leaves their state undefined.
            variables.clear();
            created.clear();
        }
        edited = false;
        mayHoldLocks = false;
        run.transactionEnded();
    }

    void replaceManager() {
        managerCode("close(); " + name + " = factory.createEntityManager();");
        manager.close();
        manager = run.factory().createEntityManager();
    }

    void edited() {
        edited = true;
    }

    /** An entity that decrypts itself when it loads is always dirty. */
    void mayFlush() {
        mayHoldLocks |= edited || run.model().has(Trait.ENCRYPTS);
    }

    void takesLocks() {
        mayHoldLocks = true;
    }

    boolean mayHoldLocks() {
        return mayHoldLocks && inTransaction();
    }

    void code(String line) {
        run.trace().add(Kind.CODE, List.of(name.equals("em") ? line : "    " + line));
    }

    void managerCode(String call) {
        code(name + "." + call);
    }

    void managerCode(Var result, String call) {
        code("var " + result + " = " + name + "." + call);
    }

    void observe(Object value) {
        run.trace().add(Kind.VALUE, List.of(String.valueOf(value)));
    }

    void require(boolean condition) {
        if (!condition) {
            throw new PassOver();
        }
    }

    <T> T present(Optional<T> value) {
        return value.orElseThrow(PassOver::new);
    }

    boolean ask(BooleanSupplier question) {
        return run.trace().ask(question);
    }

    EntityType type(String entity) {
        return present(run.model().entity(entity));
    }

    End end(String entity, String attribute) {
        return present(run.model().endsOf(entity).stream()
                .filter(end -> end.name().equals(attribute))
                .findFirst());
    }

    Class<?> javaType(String entity) {
        return run.classes().type(type(entity).name());
    }

    Bean bean(String code, String entity, Object instance) {
        return new Bean(code, type(entity), instance, run.classes());
    }

    /** Sets a variable, and observes whether it is null or an object that the program has already. */
    void bind(Var variable, Object instance) {
        if (instance == null) {
            observe(variable + " == null");
            return;
        }
        List<String> same = new ArrayList<>();
        for (Bean earlier : variables.values()) {
            if (!ask(() -> AllowedDifferences.isTargetOfReference(earlier.instance(), instance))
                    && earlier.is(instance)) {
                same.add(earlier.code());
            }
        }
        observe(same.isEmpty() ? variable + " is not yet in a variable" : variable + " == " + same.get(0));
        variables.put(variable, bean(variable.toString(), variable.entity(), instance));
    }

    Bean create(Var variable, String className) {
        Bean bean = bean(variable.toString(), variable.entity(), run.classes().instantiate(className));
        variables.put(variable, bean);
        created.put(variable.toString(), bean);
        return bean;
    }

    Map<String, Bean> created() {
        return created;
    }

    boolean isCreated(Bean bean) {
        return created.values().stream().anyMatch(each -> each.is(bean.instance()));
    }

    Optional<Bean> variable(Var variable) {
        return Optional.ofNullable(variables.get(variable));
    }

    Bean get(Var variable) {
        return present(variable(variable));
    }

    Bean managed(Var variable) {
        Bean bean = get(variable);
        require(isManaged(bean));
        return bean;
    }

    /** The variable's entity, unless it is a detached reference that was never loaded. */
    Bean usable(Var variable) {
        Bean bean = get(variable);
        require(isUsable(bean));
        return bean;
    }

    boolean isManaged(Bean bean) {
        return ask(() -> manager.contains(bean.instance()));
    }

    boolean isUsable(Bean bean) {
        return ask(() -> manager.contains(bean.instance())
                || run.factory().getPersistenceUnitUtil().isLoaded(bean.instance()));
    }

    boolean isUsable(Bean bean, String collection) {
        return ask(() -> manager.contains(bean.instance())
                || run.factory().getPersistenceUnitUtil().isLoaded(bean.instance(), collection));
    }

    /** The id of a row of the fixture, or of the entity in a variable. */
    Object idOf(Var row) {
        Object id = run.fixtureId(row);
        return id != null ? id : present(Optional.ofNullable(usable(row).get("id")));
    }

    String idCode(Var row) {
        return run.fixtureId(row) != null ? "idOf(\"" + row + "\")" : row + ".getId()";
    }

    /** Keeps an attribute's collection or embeddable, so that the next edit goes to it without asking the entity. */
    void hold(Bean bean, String attribute) {
        code("var " + bean.code() + "_" + attribute + " = " + bean.getter(attribute) + ";");
        held.put(bean.code() + "_" + attribute, bean.get(attribute));
    }

    void dropHeld() {
        held.clear();
    }

    String codeOf(Bean bean, String attribute) {
        String variable = bean.code() + "_" + attribute;
        return held.get(variable) != null ? variable : bean.getter(attribute);
    }

    Object valueOf(Bean bean, String attribute) {
        Object value = held.remove(bean.code() + "_" + attribute);
        return value != null ? value : bean.get(attribute);
    }

    @Override
    public void close() {
        try {
            if (inTransaction()) {
                manager.getTransaction().rollback();
            }
        } finally {
            manager.close();
        }
    }
}
