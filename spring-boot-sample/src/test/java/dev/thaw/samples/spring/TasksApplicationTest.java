package dev.thaw.samples.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class TasksApplicationTest {
    @Test
    void printsTheOpenTasks(CapturedOutput output) {
        TasksApplication.main(new String[0]);

        assertThat(output)
                .containsSubsequence("Thaw: update task", "To do: Run the tests", "To do: Ship")
                .doesNotContain("To do: Add the starter");
    }
}
