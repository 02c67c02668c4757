package dev.thaw.tck.procedure;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;

/** The Java methods behind the routines of the tests on H2. */
public final class H2Routines {
    private H2Routines() {}

    public static ResultSet richerThan(Connection connection, int balance) throws SQLException {
        PreparedStatement select = connection.prepareStatement("select * from Account where balance > ? order by id");
        select.setInt(1, balance);
        return select.executeQuery();
    }

    public static void credit(Connection connection, long id, int amount) throws SQLException {
        try (PreparedStatement update =
                connection.prepareStatement("update Account set balance = balance + ? where id = ?")) {
            update.setInt(1, amount);
            update.setLong(2, id);
            update.executeUpdate();
        }
    }

    public static int twice(int value) {
        return 2 * value;
    }
}
