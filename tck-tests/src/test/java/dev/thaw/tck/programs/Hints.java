package dev.thaw.tck.programs;

import jakarta.persistence.EntityGraph;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The hints of a query or a {@code find}.
 *
 * @param graph {@code "loadgraph"}, {@code "fetchgraph"} or null
 * @param attribute the graph's one node
 */
record Hints(boolean readOnly, String graph, String attribute) {
    static final Hints NONE = new Hints(false, null, null);
    static final Hints READ_ONLY = new Hints(true, null, null);

    Map<String, Object> resolve(Session session, String entity) {
        Map<String, Object> hints = new LinkedHashMap<>();
        if (readOnly) {
            hints.put("org.hibernate.readOnly", true);
        }
        if (graph != null) {
            EntityGraph<?> nodes = session.manager().createEntityGraph(session.javaType(entity));
            nodes.addAttributeNodes(session.end(entity, attribute).name());
            hints.put("jakarta.persistence." + graph, nodes);
        }
        return hints;
    }

    String kind() {
        return (readOnly ? "ReadOnly" : "") + (graph == null ? "" : "Graph");
    }

    @Override
    public String toString() {
        return readOnly ? "readOnly" : graph + "(\"" + attribute + "\")";
    }
}
