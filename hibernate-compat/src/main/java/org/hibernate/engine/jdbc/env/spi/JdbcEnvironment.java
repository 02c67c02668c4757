package org.hibernate.engine.jdbc.env.spi;

/** What Hibernate tells a naming strategy about the database. Thaw passes one that tells nothing. */
public interface JdbcEnvironment {}
