package dev.thaw.spring.shop;

import org.springframework.data.jpa.repository.JpaRepository;

interface Stocks extends JpaRepository<Stock, Stock.Key> {}
