package org.hibernate.jpa;

/** The names of all hints. */
public interface AvailableHints extends HibernateHints, SpecHints {}
