package dev.thaw.spring.shop;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class PurchaseController {
    private final Purchases purchases;

    PurchaseController(Purchases purchases) {
        this.purchases = purchases;
    }

    @GetMapping("/purchases/{id}")
    Purchase purchase(@PathVariable long id) {
        return purchases.getReferenceById(id);
    }
}
