<?xml version="1.0" encoding="UTF-8"?>
<entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.2">
  <sequence-generator name="numbers" sequence-name="xml_seq" initial-value="1" allocation-size="1"/>
</entity-mappings>
