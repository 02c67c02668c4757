package dev.thaw.tck.container;

import dev.thaw.tck.support.TestUnit;
import java.lang.reflect.Proxy;
import java.util.Hashtable;
import javax.naming.CompositeName;
import javax.naming.Context;
import javax.naming.NameNotFoundException;
import javax.naming.NameParser;
import javax.naming.spi.InitialContextFactory;

/** A JNDI directory in memory. Its entries are the environment's, so each unit has its own. */
public final class Directory implements InitialContextFactory {
    static void bind(TestUnit unit, String name, Object value) {
        unit.property("hibernate.jndi.class", Directory.class.getName()).property("hibernate.jndi." + name, value);
    }

    @Override
    @SuppressWarnings("JdkObsolete") // the interface demands a Hashtable
    public Context getInitialContext(Hashtable<?, ?> environment) {
        return (Context) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Context.class}, (proxy, method, arguments) -> {
                    if (!method.getName().equals("lookup")) {
                        return method.getName().equals("getNameParser") ? (NameParser) CompositeName::new : null;
                    }
                    Object bound = environment.get(arguments[0].toString());
                    if (bound == null) {
                        throw new NameNotFoundException(arguments[0].toString());
                    }
                    return bound;
                });
    }
}
