package dev.thaw.samples.spring;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.springframework.boot.CommandLineRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.transaction.support.TransactionTemplate;

/** Stores three tasks, finishes one and prints the rest. */
@SpringBootApplication
public class TasksApplication {
    public static void main(String[] arguments) {
        SpringApplication.run(TasksApplication.class, arguments).close();
    }

    @Bean
    CommandLineRunner workThroughTasks(Tasks tasks, TransactionTemplate transaction) {
        return arguments -> {
            tasks.saveAll(List.of(new Task("Add the starter"), new Task("Run the tests"), new Task("Ship")));
            transaction.executeWithoutResult(
                    status -> tasks.getByTitle("Add the starter").finish(LocalDate.now(ZoneId.systemDefault())));
            for (Task task : tasks.findByDoneOnIsNullOrderByTitle()) {
                System.out.println("To do: " + task.getTitle());
            }
        };
    }
}
