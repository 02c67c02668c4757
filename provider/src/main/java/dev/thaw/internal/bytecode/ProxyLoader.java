package dev.thaw.internal.bytecode;

/** Loads a proxy on its first use. */
public interface ProxyLoader {
    /** Gives the proxy its target and takes this loader off it, or throws. */
    void load();

    /** What the proxy stands for and how it was reached, for the message of a failed load. */
    String describe();

    Object id();
}
