package dev.thaw.tck.stress;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CascadeType;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SecondaryTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model with every kind of row that a flush writes. */
final class Club {
    private Club() {}

    @Entity(name = "Team")
    static class Team {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        @Column(unique = true)
        int code;

        @ManyToOne(fetch = FetchType.LAZY)
        Player captain;

        @OneToMany(mappedBy = "team")
        List<Player> players = new ArrayList<>();

        void setCaptain(Player captain) {
            this.captain = captain;
        }
    }

    @Entity(name = "Player")
    @Inheritance(strategy = InheritanceType.JOINED)
    @SecondaryTable(name = "PlayerHome")
    static class Player {
        @Id
        int id;

        String name;

        @Embedded
        @AttributeOverride(name = "town", column = @Column(name = "town", table = "PlayerHome"))
        Home home;

        @ManyToOne(fetch = FetchType.LAZY)
        Team team;

        @ManyToOne
        Player mentor;

        @ManyToMany
        @JoinTable(name = "Friends")
        List<Player> friends = new ArrayList<>();

        @ElementCollection
        @OrderColumn
        @CollectionTable(name = "Ranks")
        List<String> ranks = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "Nicknames")
        List<String> nicknames = new ArrayList<>();

        @ElementCollection
        @CollectionTable(name = "Scores")
        Map<String, Integer> scores = new HashMap<>();

        @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
        @JoinColumn(name = "player_id")
        @OrderColumn
        List<Shirt> shirts = new ArrayList<>();
    }

    @Entity(name = "Keeper")
    static class Keeper extends Player {
        int saves;
    }

    @Embeddable
    record Home(String town) {}

    @Entity(name = "Shirt")
    static class Shirt {
        @Id
        int id;

        @Column(unique = true)
        int digit;
    }
}
