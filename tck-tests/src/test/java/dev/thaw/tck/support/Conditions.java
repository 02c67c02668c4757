package dev.thaw.tck.support;

import static org.junit.platform.commons.support.AnnotationSupport.findAnnotation;

import java.util.List;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Applies {@link ThawOnly} and {@link NotOn}. */
final class Conditions implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return findAnnotation(context.getElement(), ThawOnly.class)
                .filter(difference -> !TestProvider.isThaw())
                .map(ThawOnly::value)
                .or(() -> findAnnotation(context.getElement(), NotOn.class)
                        .filter(notOn -> List.of(notOn.value()).contains(TestDatabase.current()))
                        .map(NotOn::because))
                .map(ConditionEvaluationResult::disabled)
                .orElse(ConditionEvaluationResult.enabled("applies to this provider and database"));
    }
}
