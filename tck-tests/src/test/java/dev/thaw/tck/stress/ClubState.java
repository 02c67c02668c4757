package dev.thaw.tck.stress;

import dev.thaw.tck.support.SecondConnection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the database of a {@link Club} should hold, in plain values. */
final class ClubState {
    /** The captain of each team, by its code. */
    final Map<Integer, Integer> teams = new TreeMap<>();

    final Map<Integer, PlayerState> players = new TreeMap<>();

    record ShirtState(int id, int digit) {}

    static final class PlayerState {
        String name;
        String town;
        Integer team;
        Integer mentor;
        boolean keeper;
        final List<Integer> friends = new ArrayList<>();
        final List<String> ranks = new ArrayList<>();
        final List<String> nicknames = new ArrayList<>();
        final Map<String, Integer> scores = new TreeMap<>();
        final List<ShirtState> shirts = new ArrayList<>();

        PlayerState copy() {
            PlayerState copy = new PlayerState();
            copy.name = name;
            copy.town = town;
            copy.team = team;
            copy.mentor = mentor;
            copy.keeper = keeper;
            copy.friends.addAll(friends);
            copy.ranks.addAll(ranks);
            copy.nicknames.addAll(nicknames);
            copy.scores.putAll(scores);
            copy.shirts.addAll(shirts);
            return copy;
        }
    }

    ClubState copy() {
        ClubState copy = new ClubState();
        copy.teams.putAll(teams);
        players.forEach((id, player) -> copy.players.put(id, player.copy()));
        return copy;
    }

    /** A line for each row. */
    List<String> rows() {
        List<String> rows = new ArrayList<>();
        teams.forEach((code, captain) -> rows.add(line("team", code, captain)));
        players.forEach((id, player) -> {
            rows.add(line("player", id, player.name, player.team, player.mentor));
            if (player.keeper) {
                rows.add(line("keeper", id));
            }
            if (player.town != null) {
                rows.add(line("home", id, player.town));
            }
            player.friends.forEach(friend -> rows.add(line("friend", id, friend)));
            player.nicknames.forEach(nickname -> rows.add(line("nickname", id, nickname)));
            player.scores.forEach((game, score) -> rows.add(line("score", id, game, score)));
            for (int i = 0; i < player.ranks.size(); i++) {
                rows.add(line("rank", id, i, player.ranks.get(i)));
            }
            for (int i = 0; i < player.shirts.size(); i++) {
                rows.add(line(
                        "shirt", player.shirts.get(i).id(), player.shirts.get(i).digit(), id, i));
            }
        });
        return rows;
    }

    static List<String> rowsIn(SecondConnection db) {
        List<String> rows = new ArrayList<>();
        Map.of(
                        "team", "select code, captain_id from Team",
                        "player",
                                "select p.id, p.name, t.code, p.mentor_id from Player p left join Team t on t.id = p.team_id",
                        "keeper", "select id from Keeper",
                        "home", "select id, town from PlayerHome",
                        "friend", "select Player_id, friends_id from Friends",
                        "nickname", "select Player_id, nicknames from Nicknames",
                        "score", "select Player_id, scores_KEY, scores from Scores",
                        "rank", "select Player_id, ranks_ORDER, ranks from Ranks",
                        "shirt", "select id, digit, player_id, shirts_ORDER from Shirt")
                .forEach((table, sql) -> db.rows(sql).forEach(row -> rows.add(line(table, row.toArray()))));
        return rows;
    }

    private static String line(String table, Object... values) {
        return table + Arrays.toString(values);
    }
}
