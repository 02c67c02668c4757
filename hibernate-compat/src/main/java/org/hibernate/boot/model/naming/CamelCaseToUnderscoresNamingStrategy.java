package org.hibernate.boot.model.naming;

/** The former name of the snake-case strategy. */
public class CamelCaseToUnderscoresNamingStrategy extends PhysicalNamingStrategySnakeCaseImpl {}
