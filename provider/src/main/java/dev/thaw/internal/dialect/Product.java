package dev.thaw.internal.dialect;

/** The supported databases. */
public enum Product {
    H2,
    MYSQL,
    MARIADB,
    POSTGRESQL
}
