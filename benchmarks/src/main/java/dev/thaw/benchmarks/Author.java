package dev.thaw.benchmarks;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.OneToMany;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.util.ArrayList;
import java.util.List;

@Entity
@Table(name = "author")
public class Author {
    @Id
    Long id;

    @Version
    int version;

    String name;

    @OneToMany(mappedBy = "author", cascade = CascadeType.ALL)
    List<Book> books = new ArrayList<>();

    protected Author() {}

    public String getName() {
        return name;
    }

    long checksum() {
        long sum = name.length();
        for (Book book : books) {
            sum += id * book.checksum();
        }
        return sum;
    }
}
