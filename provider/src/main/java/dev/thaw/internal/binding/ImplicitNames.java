package dev.thaw.internal.binding;

import dev.thaw.internal.config.Settings;
import dev.thaw.internal.mapping.Name;

/** The names of tables and columns that a mapping leaves open, in the styles of Hibernate's implicit strategies. */
enum ImplicitNames {
    JPA,
    /** Names after the owner's table, not its entity. */
    LEGACY_JPA,
    /** Names after attributes alone. */
    LEGACY_HBM,
    /** Puts the path through embeddables into each name. */
    COMPONENT_PATH,
    /** Spring Boot's default, which names a join table after the attribute. */
    SPRING;

    static ImplicitNames of(Settings settings) {
        String name = Naming.strategyName(settings.value(Settings.IMPLICIT_NAMING));
        return switch (name) {
            case "", "default", "jpa", Naming.HIBERNATE + "ImplicitNamingStrategyJpaCompliantImpl" -> JPA;
            case "legacy-jpa", Naming.HIBERNATE + "ImplicitNamingStrategyLegacyJpaImpl" -> LEGACY_JPA;
            case "legacy-hbm", Naming.HIBERNATE + "ImplicitNamingStrategyLegacyHbmImpl" -> LEGACY_HBM;
            case "component-path", Naming.HIBERNATE + "ImplicitNamingStrategyComponentPathImpl" -> COMPONENT_PATH;
            case "spring",
                    "org.springframework.boot.hibernate.SpringImplicitNamingStrategy",
                    "org.springframework.boot.orm.jpa.hibernate.SpringImplicitNamingStrategy" -> SPRING;
            default ->
                throw settings.invalid(
                        Settings.IMPLICIT_NAMING,
                        "jpa, legacy-jpa, legacy-hbm, component-path, spring, or the class of one of these strategies");
        };
    }

    static String unqualified(Class<?> type) {
        return type.getName().substring(type.getName().lastIndexOf('.') + 1);
    }

    Name entityTable(Class<?> type, String entityName) {
        return Name.of(this == LEGACY_HBM ? unqualified(type) : entityName);
    }

    /** The part of a name that stands for an attribute. */
    String attribute(Slot slot) {
        return this == COMPONENT_PATH ? slot.path().replace('.', '_') : slot.name();
    }

    Name collectionTable(Slot slot) {
        EntityDraft owner = slot.place.entity();
        return new Name(
                owner(owner) + "_" + attribute(slot), owner.table.logicalName().quoted());
    }

    Name joinTable(Slot slot, EntityDraft target) {
        Name owner = slot.place.entity().table.logicalName();
        Name other = target.table.logicalName();
        return this == SPRING || this == LEGACY_HBM
                ? new Name(owner.text() + "_" + slot.name(), owner.quoted())
                : new Name(owner.text() + "_" + other.text(), owner.quoted() || other.quoted());
    }

    /** The part of a name that stands for the owner of a collection. */
    String owner(EntityDraft owner) {
        return this == LEGACY_JPA
                ? owner.table.logicalName().text()
                : entityTable(owner.type, owner.name).text();
    }

    /** The name of a join column of an attribute, with {@code %s} for the column it references. */
    String joinColumn(Slot slot) {
        return this == LEGACY_HBM ? attribute(slot) : attribute(slot) + "_" + Place.PLAIN_NAME;
    }

    /** Likewise for a column that points at the owner of a collection. */
    String ownerColumn(EntityDraft owner) {
        return owner(owner) + "_" + Place.PLAIN_NAME;
    }
}
