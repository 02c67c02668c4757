package dev.thaw.samples.spring;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;

interface Tasks extends JpaRepository<Task, Long> {
    Task getByTitle(String title);

    List<Task> findByDoneOnIsNullOrderByTitle();
}
