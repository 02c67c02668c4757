package dev.thaw.tck.stress;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thaw.Lazy;
import dev.thaw.tck.stress.Club.Home;
import dev.thaw.tck.stress.Club.Keeper;
import dev.thaw.tck.stress.Club.Player;
import dev.thaw.tck.stress.Club.Shirt;
import dev.thaw.tck.stress.Club.Team;
import dev.thaw.tck.stress.ClubState.PlayerState;
import dev.thaw.tck.stress.ClubState.ShirtState;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;

/** Does the same random things to an entity manager and to a {@link ClubState}. */
final class RandomSession {
    /** Two differ only in case, which some collations ignore. */
    private static final List<String> WORDS = List.of("ace", "ACE", "bolt", "cub");

    private static final int DIGITS = 12;

    private final EntityManager em;
    private final Random random;
    private final List<String> log = new ArrayList<>();
    private final Map<Integer, Long> teamIds = new HashMap<>();
    private ClubState committed = new ClubState();
    private ClubState flushed = new ClubState();
    private ClubState current = new ClubState();
    private int lastId;
    private boolean pendingRowsWentAlong;

    RandomSession(EntityManager em, long seed) {
        this.em = em;
        this.random = new Random(seed);
    }

    List<String> log() {
        return log;
    }

    /** Runs one transaction, and returns what the database should then hold. */
    ClubState transaction() {
        em.getTransaction().begin();
        for (int steps = random.nextInt(25); steps > 0; steps--) {
            step();
        }
        if (random.nextInt(6) == 0) {
            log.add("rollback");
            em.getTransaction().rollback();
        } else {
            log.add("commit");
            em.getTransaction().commit();
            committed = current;
        }
        flushed = committed.copy();
        current = committed.copy();
        return committed;
    }

    private void step() {
        Integer id = pick(current.players.keySet());
        int kind = id == null ? 0 : random.nextInt(20);
        log.add("step " + kind + " on " + id);
        switch (kind) {
            case 0, 1, 2 -> addPlayer();
            case 3 -> addTeam();
            case 4 -> removePlayer(id);
            case 5 -> removeTeam();
            case 6 -> flush();
            case 7 -> clear();
            case 8 -> detachAndMerge(id);
            case 9 -> moveShirt(id, pick(current.players.keySet()));
            case 10 -> appointCaptain(id);
            case 11 -> detachChanged(id);
            default -> change(player(id), current.players.get(id));
        }
    }

    private void addPlayer() {
        PlayerState state = new PlayerState();
        state.keeper = random.nextBoolean();
        Player player = state.keeper ? new Keeper() : new Player();
        player.id = ++lastId;
        change(player, state);
        em.persist(player);
        current.players.put(player.id, state);
    }

    private void addTeam() {
        Team team = new Team();
        team.code = ++lastId;
        em.persist(team);
        pendingRowsWentAlong = true;
        current.teams.put(team.code, null);
        flushed.teams.put(team.code, null);
        teamIds.put(team.code, team.id);
    }

    private void removePlayer(Integer id) {
        Player leaving = player(id);
        current.teams.replaceAll((code, captain) -> {
            if (!id.equals(captain)) {
                return captain;
            }
            team(code).setCaptain(null);
            return null;
        });
        current.players.remove(id);
        current.players.forEach((other, state) -> {
            if (id.equals(state.mentor)) {
                player(other).mentor = null;
                state.mentor = null;
            }
            if (state.friends.removeIf(id::equals)) {
                player(other).friends.removeIf(friend -> friend.id == id);
            }
        });
        em.remove(leaving);
    }

    private void removeTeam() {
        Integer code = pick(current.teams.keySet());
        if (code == null) {
            return;
        }
        current.players.forEach((id, state) -> {
            if (code.equals(state.team)) {
                player(id).team = null;
                state.team = null;
            }
        });
        em.remove(team(code));
        current.teams.remove(code);
    }

    private void appointCaptain(Integer id) {
        Integer code = pick(current.teams.keySet());
        if (code != null) {
            team(code).setCaptain(player(id));
            current.teams.put(code, id);
        }
    }

    private void flush() {
        em.flush();
        pendingRowsWentAlong = false;
        flushed = current.copy();
    }

    private void clear() {
        // The model does not know what the rows held that an IDENTITY insert took along.
        if (pendingRowsWentAlong) {
            flush();
        }
        em.clear();
        current = flushed.copy();
    }

    private void detachChanged(Integer id) {
        flush();
        Player player = player(id);
        player.name = "lost";
        player.nicknames.add("lost");
        em.detach(player);
        clear();
    }

    private void detachAndMerge(Integer id) {
        flush();
        em.clear();
        Player detached = player(id);
        List.of(detached.friends, detached.ranks, detached.nicknames, detached.scores, detached.shirts)
                .forEach(Lazy::initialize);
        em.clear();
        for (int changes = random.nextInt(4); changes > 0; changes--) {
            change(detached, current.players.get(id));
        }
        if (random.nextBoolean()) {
            em.clear();
        }
        assertThat(em.merge(detached)).isNotSameAs(detached);
        // A shirt that came by the merge is no orphan if it leaves again before a flush.
        flush();
    }

    private void moveShirt(Integer from, Integer to) {
        List<ShirtState> shirts = current.players.get(from).shirts;
        if (!shirts.isEmpty()) {
            int index = random.nextInt(shirts.size());
            Shirt shirt = player(from).shirts.remove(index);
            ShirtState state = shirts.remove(index);
            player(to).shirts.add(0, shirt);
            current.players.get(to).shirts.add(0, state);
        }
    }

    private void change(Player player, PlayerState state) {
        String word = pick(WORDS);
        Integer other = pick(current.players.keySet());
        int kind = random.nextInt(11);
        log.add("change " + kind + " of " + player.id + " with " + word + ", " + other);
        switch (kind) {
            case 0 -> {
                player.name = word;
                state.name = word;
            }
            case 1 -> {
                state.town = random.nextBoolean() ? word : null;
                player.home = state.town == null ? null : new Home(word);
            }
            case 2 -> {
                state.team = pick(current.teams.keySet());
                player.team = state.team == null ? null : team(state.team);
            }
            case 3 -> {
                state.mentor = other;
                player.mentor = other == null ? null : player(other);
            }
            case 4 -> {
                if (other != null) {
                    boolean add = random.nextInt(3) > 0;
                    if (add) {
                        player.friends.add(player(other));
                        state.friends.add(other);
                    } else if (state.friends.remove(other)) {
                        player.friends.remove(player.friends.stream()
                                .filter(friend -> friend.id == other)
                                .findFirst()
                                .orElseThrow());
                    }
                }
            }
            case 5 -> changeList(player.ranks, state.ranks, word, word);
            case 6 -> {
                if (random.nextBoolean()) {
                    player.nicknames.add(word);
                    state.nicknames.add(word);
                } else {
                    assertThat(player.nicknames.remove(word)).isEqualTo(state.nicknames.remove(word));
                }
            }
            case 7 -> {
                String game = word.toLowerCase(Locale.ROOT);
                Integer score = random.nextBoolean() ? random.nextInt(3) : null;
                player.scores.compute(game, (key, old) -> score);
                state.scores.compute(game, (key, old) -> score);
            }
            case 8 -> {
                player.ranks = new ArrayList<>(List.of(word));
                player.shirts = new ArrayList<>();
                state.ranks.clear();
                state.ranks.add(word);
                state.shirts.clear();
            }
            default -> changeShirts(player, state);
        }
    }

    /** A digit is taken again as soon as it is free, so that deletes must go before inserts. */
    private void changeShirts(Player player, PlayerState state) {
        Set<Integer> free = IntStream.range(0, DIGITS).boxed().collect(Collectors.toCollection(TreeSet::new));
        Stream.concat(current.players.values().stream(), Stream.of(state))
                .forEach(other -> other.shirts.forEach(shirt -> free.remove(shirt.digit())));
        if (!free.isEmpty()) {
            Shirt shirt = new Shirt();
            shirt.id = ++lastId;
            shirt.digit = pick(free);
            changeList(player.shirts, state.shirts, shirt, new ShirtState(shirt.id, shirt.digit));
        }
    }

    private <A, B> void changeList(List<A> actual, List<B> expected, A element, B expectedElement) {
        int index = random.nextInt(expected.size() + 1);
        if (index < expected.size() && random.nextBoolean()) {
            actual.remove(index);
            expected.remove(index);
        } else {
            actual.add(index, element);
            expected.add(index, expectedElement);
        }
    }

    private Player player(int id) {
        return (Player) Hibernate.unproxy(em.find(Player.class, id));
    }

    private Team team(int code) {
        return em.getReference(Team.class, teamIds.get(code));
    }

    private <T> T pick(Collection<T> options) {
        return options.isEmpty() ? null : new ArrayList<>(options).get(random.nextInt(options.size()));
    }
}
