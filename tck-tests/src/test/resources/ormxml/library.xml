<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.2">
  <description>A whole model in XML</description>
  <persistence-unit-metadata>
    <persistence-unit-defaults>
      <entity-listeners>
        <entity-listener class="dev.thaw.tck.ormxml.Library$Witness"><pre-persist method-name="everywhere"/></entity-listener>
      </entity-listeners>
    </persistence-unit-defaults>
  </persistence-unit-metadata>
  <package>dev.thaw.tck.ormxml</package>
  <access>FIELD</access>
  <sequence-generator name="items" sequence-name="item_ids" initial-value="100" allocation-size="1"/>
  <named-query name="byGenre">
    <query><![CDATA[select b from Book b where b.genre = :genre and b.revision < 5]]></query>
    <hint name="jakarta.persistence.query.timeout" value="9000"/>
  </named-query>
  <named-native-query name="summaries" result-set-mapping="summary">
    <query>select title, (select count(*) from chapters) as n from books</query>
  </named-native-query>
  <sql-result-set-mapping name="summary">
    <constructor-result target-class="dev.thaw.tck.ormxml.Library$Summary">
      <column name="title"/>
      <column name="n" class="java.lang.Long"/>
    </constructor-result>
  </sql-result-set-mapping>
  <sql-result-set-mapping name="chapter">
    <entity-result entity-class="dev.thaw.tck.ormxml.Library$Chapter">
      <lock-mode>NONE</lock-mode>
      <field-result name="id" column="a"/>
      <field-result name="heading" column="b"/>
    </entity-result>
    <column-result name="c"/>
  </sql-result-set-mapping>

  <mapped-superclass class="Library$Item">
    <pre-persist method-name="beforeInsert"/>
    <attributes>
      <id name="id"><generated-value strategy="SEQUENCE" generator="items"/></id>
      <version name="revision"><column name="rev"/></version>
      <transient name="events"/>
    </attributes>
  </mapped-superclass>

  <entity class="Library$Book" name="Book">
    <table name="books">
      <unique-constraint name="one_title"><column-name>title</column-name></unique-constraint>
      <index name="by_genre" column-list="genre"/>
      <check-constraint name="titled" constraint="title &lt;&gt; 'untitled'"/>
    </table>
    <secondary-table name="blurbs"><primary-key-join-column name="book"/></secondary-table>
    <inheritance strategy="JOINED"/>
    <discriminator-value>B</discriminator-value>
    <discriminator-column name="kind" length="4"/>
    <entity-listeners>
      <entity-listener class="dev.thaw.tck.ormxml.Library$BookWitness"><pre-persist method-name="onBooks"/></entity-listener>
    </entity-listeners>
    <named-entity-graph name="withChapters"><named-attribute-node name="chapters"/></named-entity-graph>
    <attributes>
      <basic name="title" optional="false"><column length="40"/></basic>
      <basic name="blurb"><column table="blurbs"/></basic>
      <basic name="genre"><enumerated>STRING</enumerated></basic>
      <basic name="lent"><convert converter="dev.thaw.tck.ormxml.Library$YesNo"/></basic>
      <basic name="printed"><temporal>DATE</temporal></basic>
      <many-to-one name="author" fetch="LAZY">
        <join-column name="written_by"/>
        <foreign-key name="book_has_author"/>
        <cascade><cascade-persist/></cascade>
      </many-to-one>
      <one-to-many name="chapters" orphan-removal="true">
        <order-column name="place"/>
        <join-column name="in_book"/>
        <cascade><cascade-all/></cascade>
      </one-to-many>
      <one-to-one name="cover" mapped-by="book"><cascade><cascade-all/></cascade></one-to-one>
      <many-to-many name="translators">
        <join-table name="translations">
          <join-column name="book"/>
          <inverse-join-column name="translator"/>
        </join-table>
      </many-to-many>
      <element-collection name="awards">
        <map-key-enumerated>STRING</map-key-enumerated>
        <map-key-column name="category"/>
        <column name="prize"/>
        <collection-table name="awards"><join-column name="book"/></collection-table>
      </element-collection>
      <element-collection name="moves">
        <map-key-attribute-override name="city"><column name="from_city"/></map-key-attribute-override>
        <attribute-override name="city"><column name="to_city"/></attribute-override>
        <collection-table name="moves"/>
      </element-collection>
      <element-collection name="approvals">
        <map-key-join-column name="approver"/>
        <column name="verdict"/>
        <collection-table name="approvals"/>
      </element-collection>
    </attributes>
  </entity>

  <entity class="Library$Atlas" name="Atlas">
    <table name="atlases"/>
    <primary-key-join-column name="book_id"/>
    <discriminator-value>A</discriminator-value>
    <exclude-default-listeners/>
  </entity>

  <entity class="Library$Chapter" name="Chapter">
    <table name="chapters"/>
    <attributes>
      <id name="id">
        <generated-value strategy="TABLE" generator="chapters"/>
        <table-generator name="chapters" table="counters" pk-column-name="what" value-column-name="amount" pk-column-value="chapter"/>
      </id>
    </attributes>
  </entity>

  <entity class="Library$Cover" name="Cover">
    <attributes>
      <id name="id"/>
      <one-to-one name="book" maps-id=""><join-column name="of_book"/></one-to-one>
    </attributes>
  </entity>

  <entity class="Library$Author" name="Author" access="PROPERTY">
    <attributes>
      <id name="id"/>
      <one-to-many name="books" mapped-by="author"><order-by>title desc</order-by></one-to-many>
      <embedded name="home"><attribute-override name="city"><column name="home_city"/></attribute-override></embedded>
    </attributes>
  </entity>

  <entity class="Library$Loan" name="Loan">
    <id-class class="dev.thaw.tck.ormxml.Library$LoanId"/>
    <attributes>
      <id name="turn"/>
      <many-to-one name="book" id="true"/>
    </attributes>
  </entity>

  <embeddable class="Library$Place"/>
</entity-mappings>
