package dev.thaw.internal.bytecode;

import jakarta.persistence.PersistenceException;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;

/** Reflective access whose failures say what to do. */
public final class Reflection {
    private Reflection() {}

    public static <M extends AccessibleObject & Member> M open(M member) {
        try {
            member.setAccessible(true);
            return member;
        } catch (InaccessibleObjectException e) {
            throw new PersistenceException(
                    "Cannot access " + member + ". Add 'opens "
                            + member.getDeclaringClass().getPackageName() + ";' to its module",
                    e);
        }
    }

    public static PersistenceException failure(Member called, ReflectiveOperationException e) {
        Throwable cause = e instanceof InvocationTargetException thrown ? thrown.getTargetException() : e;
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof PersistenceException ours
                ? ours
                : new PersistenceException(called + " failed: " + cause, cause);
    }
}
