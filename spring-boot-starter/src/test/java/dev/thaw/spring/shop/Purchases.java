package dev.thaw.spring.shop;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;

interface Purchases extends JpaRepository<Purchase, Long> {
    List<Purchase> findByCustomerIdOrderByTotalDesc(Long id);
}
