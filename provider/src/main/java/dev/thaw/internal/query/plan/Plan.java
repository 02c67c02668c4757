package dev.thaw.internal.query.plan;

import dev.thaw.internal.mapping.TableName;
import java.util.List;
import java.util.Set;

/** A translated statement. It is immutable, and shared by all threads. */
public sealed interface Plan permits SelectPlan, WritePlan {
    /** The tables that it reads or writes. */
    Set<TableName> tables();

    /** By index. */
    List<ParameterUse> parameters();
}
