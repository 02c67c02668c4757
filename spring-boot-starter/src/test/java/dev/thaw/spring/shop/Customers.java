package dev.thaw.spring.shop;

import jakarta.persistence.LockModeType;
import jakarta.persistence.QueryHint;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.QueryHints;

interface Customers extends JpaRepository<Customer, Long>, JpaSpecificationExecutor<Customer> {
    interface Named {
        String getFullName();
    }

    record Card(Long id, String fullName) {}

    record Spending(String name, Long total) {}

    Optional<Customer> findByFullName(String name);

    List<Customer> findByFullNameContainingIgnoreCaseAndActiveTrue(String part);

    List<Customer> findByAddressCityInAndFullNameNot(Collection<String> cities, String name);

    List<Customer> findByPurchasesIsEmpty();

    List<Customer> findByNickNamesContaining(String nickName);

    Page<Customer> findDistinctByPurchasesTotalGreaterThan(int total, Pageable page);

    Window<Customer> findByOrderByFullName(ScrollPosition position, Limit limit);

    Stream<Customer> streamByOrderByFullNameDesc();

    boolean existsByAddressCity(String city);

    long deleteByAddressCity(String city);

    <T> List<T> findByAddressCityOrderByFullName(String city, Class<T> projection);

    Page<Customer> findInCity(String city, Pageable page);

    List<String> namesNatively();

    @Query("select c from Customer c where c.fullName like %:part% and (:city is null or c.address.city = :city)")
    Page<Customer> search(String part, String city, Pageable page);

    @Query("select count(*) from Purchase p where year(p.placed) = ?1 and p.customer.fullName ilike ?2")
    long countBeyondJpql(int year, String name);

    @Query(
            "select c.fullName, sum(p.total) from Customer c join c.purchases p group by c.fullName order by sum(p.total) desc")
    List<Spending> spending();

    @Query(value = "select * from customer where city = ?1", nativeQuery = true)
    Page<Customer> nativePage(String city, Pageable page);

    @Query(value = "select full_name as fullName from customer where id in (:ids) order by 1", nativeQuery = true)
    List<Named> nativeNames(List<Long> ids);

    @Query(value = "select id, full_name from customer where full_name = :name", nativeQuery = true)
    Card nativeCard(String name);

    @Modifying(clearAutomatically = true, flushAutomatically = true)
    @Query("update Customer c set c.active = false where c.address.city = :city")
    int retire(String city);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    @QueryHints(@QueryHint(name = "jakarta.persistence.lock.timeout", value = "0"))
    Customer findLockedById(Long id);

    @QueryHints(@QueryHint(name = "org.hibernate.readOnly", value = "true"))
    Customer findReadOnlyById(Long id);

    @EntityGraph("Customer.purchases")
    Customer findWithPurchasesById(Long id);

    @EntityGraph(attributePaths = {"purchases", "nickNames"})
    Page<Customer> findAllBy(Pageable page);
}
