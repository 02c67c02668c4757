<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">

  <!-- Embedded and in memory: nothing to install. -->
  <persistence-unit name="h2">
    <provider>dev.thaw.ThawPersistenceProvider</provider>
    <properties>
      <property name="jakarta.persistence.jdbc.url" value="jdbc:h2:mem:sample"/>
      <property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/>
      <property name="thaw.sql.show" value="true"/>
    </properties>
  </persistence-unit>

  <!-- MySQL or MariaDB through mysql-connector-j. `scripts/databases start` serves this address. -->
  <persistence-unit name="mysql">
    <provider>dev.thaw.ThawPersistenceProvider</provider>
    <properties>
      <property name="jakarta.persistence.jdbc.url" value="jdbc:mysql://127.0.0.1:13306/thaw"/>
      <property name="jakarta.persistence.jdbc.user" value="thaw"/>
      <property name="jakarta.persistence.jdbc.password" value="thaw"/>
      <property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/>
      <property name="thaw.sql.show" value="true"/>
    </properties>
  </persistence-unit>

  <!-- `scripts/databases start` serves this address too. -->
  <persistence-unit name="postgresql">
    <provider>dev.thaw.ThawPersistenceProvider</provider>
    <properties>
      <property name="jakarta.persistence.jdbc.url" value="jdbc:postgresql://127.0.0.1:15432/thaw"/>
      <property name="jakarta.persistence.jdbc.user" value="thaw"/>
      <property name="jakarta.persistence.jdbc.password" value="thaw"/>
      <property name="jakarta.persistence.schema-generation.database.action" value="drop-and-create"/>
      <property name="thaw.sql.show" value="true"/>
    </properties>
  </persistence-unit>

  <!-- Written for Hibernate, and left that way. -->
  <persistence-unit name="jpabook">
    <provider>org.hibernate.jpa.HibernatePersistenceProvider</provider>
    <properties>
      <property name="javax.persistence.jdbc.driver" value="com.mysql.cj.jdbc.Driver"/>
      <property name="javax.persistence.jdbc.url" value="jdbc:mysql://127.0.0.1:13306/thaw"/>
      <property name="javax.persistence.jdbc.user" value="thaw"/>
      <property name="javax.persistence.jdbc.password" value="thaw"/>
      <property name="hibernate.dialect" value="org.hibernate.dialect.MySQLDialect"/>
      <property name="hibernate.hbm2ddl.auto" value="update"/>
      <property name="hibernate.show_sql" value="true"/>
      <property name="hibernate.format_sql" value="true"/>
      <property name="hibernate.use_sql_comments" value="true"/>
    </properties>
  </persistence-unit>
</persistence>
