package dev.thaw.tck.ormxml;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import jakarta.persistence.PersistenceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("12.3 XML Schema")
@ThawOnly("The messages are Thaw's")
class MappingFileErrorsTest extends MappingFileTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <tabel name="a"/>                                                   | Did you mean 'table'?
            <table nme="a"/>                                                    | <table> has no attribute nme. Did you mean 'name'?
            <table>things</table>                                               | <table> takes no text
            <table/><table/>                                                    | only one <table>
            <secondary-table/>                                                  | needs its name
            <inheritance strategy="JOIN"/>                                      | SINGLE_TABLE
            <id-class class="Gone"/>                                            | the class Gone is not on the class path
            <pre-persist method-name="gone"/>                                   | declares no method gone
            <attributes><basic name="lable"/></attributes>                      | Did you mean 'label'?
            <attributes><basic name="maker"/></attributes>                      | <mapped-superclass>
            <attributes><basic name="label" access="PROPERTY"/></attributes>    | access="FIELD"
            <attributes><basic name="label"/><transient name="label"/></attributes> | label is mapped twice
            <attributes><basic name="label"><column length="x"/></basic></attributes> | whole number
            <attributes><basic name="label"><join-column/></basic></attributes> | <join-column> is not supported in <basic>
            """)
    void nothingIsSilentlyIgnored(String body, String cause) {
        assertThatThrownBy(() -> start(gadget(body)))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll("file0.xml, line 2", cause);
    }

    @Test
    void theFaultsOfAllFilesComeTogether() {
        assertThatThrownBy(() -> start(gadget("<tabel/>"), gadget(""), file("<entity class=\"Gone\"/>")))
                .hasMessageContainingAll("tabel", "file1.xml, line 2", "already mapped in", "Gone");
    }

    @Test
    void twoFilesMayNotDisagreeOnADefault() {
        assertThatThrownBy(() -> start(file(defaults("<schema>a</schema>")), file(defaults("<schema>b</schema>"))))
                .hasMessageContaining("the default schema is b here, but a");
    }

    @Test
    void anHbmFileIsRefusedByName() {
        assertThatThrownBy(() -> start("<hibernate-mapping/>")).hasMessageContainingAll("file0.xml", "hbm.xml");
    }
}
