package dev.thaw.tck.metamodel;

import jakarta.persistence.Embeddable;

@Embeddable
public record Sleeve(String colour) {}
