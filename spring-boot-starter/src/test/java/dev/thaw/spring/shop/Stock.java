package dev.thaw.spring.shop;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import java.io.Serializable;

@Entity
@IdClass(Stock.Key.class)
class Stock {
    @Id
    String shop;

    @Id
    String article;

    int amount;

    record Key(String shop, String article) implements Serializable {}

    protected Stock() {}

    Stock(String shop, String article, int amount) {
        this.shop = shop;
        this.article = article;
        this.amount = amount;
    }
}
