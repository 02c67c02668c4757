package dev.thaw.tck.container;

import com.arjuna.ats.arjuna.common.ObjectStoreEnvironmentBean;
import com.arjuna.ats.arjuna.common.arjPropertyManager;
import com.arjuna.ats.internal.arjuna.objectstore.VolatileStore;
import com.arjuna.ats.internal.arjuna.utils.UuidProcessId;
import com.arjuna.ats.jta.common.jtaPropertyManager;
import com.arjuna.common.internal.util.propertyservice.BeanPopulator;
import jakarta.transaction.Status;
import jakarta.transaction.Transaction;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.UserTransaction;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.sql.DataSource;
import javax.transaction.xa.XAResource;

/** Narayana with no files and no sockets, and a data source that enlists its connections as a server's would. */
final class Narayana {
    static final TransactionManager MANAGER = start();

    private Narayana() {}

    private static TransactionManager start() {
        arjPropertyManager.getCoordinatorEnvironmentBean().setTransactionStatusManagerEnable(false);
        arjPropertyManager.getCoreEnvironmentBean().setProcessImplementationClassName(UuidProcessId.class.getName());
        arjPropertyManager.getObjectStoreEnvironmentBean().setObjectStoreType(VolatileStore.class.getName());
        for (String store : List.of("communicationStore", "stateStore")) {
            BeanPopulator.getNamedInstance(ObjectStoreEnvironmentBean.class, store)
                    .setObjectStoreType(VolatileStore.class.getName());
        }
        return jtaPropertyManager.getJTAEnvironmentBean().getTransactionManager();
    }

    static TransactionSynchronizationRegistry registry() {
        return jtaPropertyManager.getJTAEnvironmentBean().getTransactionSynchronizationRegistry();
    }

    static UserTransaction userTransaction() {
        return jtaPropertyManager.getJTAEnvironmentBean().getUserTransaction();
    }

    /** In a transaction it hands out that transaction's one connection, which only the manager may end. */
    static DataSource enlisting(DataSource plain) {
        Map<Transaction, Connection> enlisted = new ConcurrentHashMap<>();
        return proxy(DataSource.class, (self, method, arguments) -> {
            int status = MANAGER.getStatus();
            if (!method.getName().equals("getConnection") || status == Status.STATUS_NO_TRANSACTION) {
                return call(plain, method, arguments);
            }
            Transaction transaction = MANAGER.getTransaction();
            if (!enlisted.containsKey(transaction)) {
                if (status != Status.STATUS_ACTIVE) {
                    throw new SQLException("The transaction is not active");
                }
                Connection connection = plain.getConnection();
                connection.setAutoCommit(false);
                enlisted.put(transaction, connection);
                transaction.enlistResource(resource(() -> enlisted.remove(transaction)));
            }
            return handle(enlisted.get(transaction));
        });
    }

    private static Connection handle(Connection connection) {
        return proxy(Connection.class, (self, method, arguments) -> switch (method.getName()) {
            case "close" -> null;
            case "commit", "rollback", "setAutoCommit" ->
                throw new SQLException(method.getName() + " in a JTA transaction");
            default -> call(connection, method, arguments);
        });
    }

    private static XAResource resource(Supplier<Connection> release) {
        return proxy(XAResource.class, (self, method, arguments) -> switch (method.getName()) {
            case "commit", "rollback" -> {
                try (Connection connection = release.get()) {
                    Connection.class.getMethod(method.getName()).invoke(connection);
                    connection.setAutoCommit(true);
                }
                yield null;
            }
            case "isSameRM", "equals" -> System.identityHashCode(self) == System.identityHashCode(arguments[0]);
            case "setTransactionTimeout" -> false;
            case "prepare", "getTransactionTimeout", "hashCode" -> 0;
            case "toString" -> "a local connection";
            default -> null;
        });
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(Narayana.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    private static Object call(Object target, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }
}
