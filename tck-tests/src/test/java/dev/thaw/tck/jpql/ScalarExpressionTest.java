package dev.thaw.tck.jpql;

import dev.thaw.tck.support.Spec;
import dev.thaw.tck.support.ThawOnly;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Spec("4.7 Scalar Expressions")
class ScalarExpressionTest extends CompanyTest {
    @Spec("4.7.7.1 String Functions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select concat(m.name, '-', m.address.city), m.name || '!' from Member m where m.id = 1 => Ann-Oslo,Ann!
            select concat(m.name, m.address.city) from Member m where m.id = 5 => null
            select concat(m.name, m.age), concat(m.role, 'x') from Member m where m.id = 1 => Ann41,MANAGERx
            select substring(m.address.street, 3), substring(m.address.street, 2, 3), substring(m.name from 2 for 1) from Member m where m.id = 1 => reet 1,tre,n
            select lower(m.name), upper(m.name), length(m.name), length('åäö') from Member m where m.id = 2 => bob,BOB,3,3
            select trim('  a '), trim(leading 'A' from m.name), trim(trailing 'n' from m.name), trim('x' from 'xyx'), trim(from ' b ') from Member m where m.id = 1 => a,nn,A,y,b
            select replace(m.name, 'n', 'l'), left(m.name, 2), right(m.name, 2) from Member m where m.id = 1 => All,An,nn
            select locate('n', m.name), locate('n', m.name, 3), locate('A', m.name, 2), position('n' in m.name) from Member m where m.id = 1 => 2,3,0,2
            select str(m.age), lpad(m.name, 5, '*'), repeat(m.name, 2) from Member m where m.id = 3 => 30,***Cy,CyCy
            """)
    void stringFunctions(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.7.2 Arithmetic Functions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.age / 2, m.age / 2.0, m.salary * 2, m.age % 10 from Member m where m.id = 1 => 20,20.5,10001,1
            select abs(-m.rating), ceiling(m.rating), floor(m.rating), ceil(m.salary), sign(-m.salary) from Member m where m.id = 1 => 1.5,2,1,5001,-1
            select sqrt(m.age), exp(0), ln(1), power(m.age, 2), mod(m.age, 7) from Member m where m.id = 4 => 5,1,0,625,4
            select round(m.salary, 1), round(m.rating / 3, 2), round(m.salary) from Member m where m.id = 3 => 3500.3,1.17,3500
            select least(m.age, 35), greatest(m.age, 35, 50) from Member m where m.id = 1 => 35,50
            select t.name, size(t.members), size(t.tags) from Team t order by size(t.members) => Idle,0,0; Web,1,1; Core,3,3
            select m.name from Member m where size(m.projects) = 2 and maxindex(m.awards) = 1 => Ann
            select 1L, 2.5F, 1e2, 0x1F, 10BD, 3000000000L from Member m where m.id = 1 => 1,2.5,100,31,10,3000000000
            """)
    void arithmetic(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.5 Arithmetic Expressions")
    @ThawOnly("Hibernate leaves the width and the rounding to each database")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select m.name from Member m where m.age / 2 = 20 => Ann
            select m.age * 1000000000L, m.age / 3.0, m.age / 2BD from Member m where m.id = 1 => 41000000000,13.6667,20.5
            select cast(m.active as String), cast(m.remote as Boolean) from Member m where m.id = 1 => true,false
            select 1 + 2 * 3, (1 + 2) * 3, 10 - 2 - 3, 10 - (2 - 3), -m.age, 1 - -1, +2 from Member m where m.id = 1 => 7,9,5,11,-41,2,2
            select null * null, -null, sum(null) from Member m => null,null,null
            """)
    void arithmeticIsTheSameOnEveryDatabase(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.7.3 Datetime Functions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select extract(year from m.hired), extract(quarter from m.hired), extract(month from m.hired), extract(day from m.hired) from Member m where m.id = 2 => 2021,2,4,12
            select extract(hour from m.lastSeen), extract(minute from m.lastSeen), extract(second from m.lastSeen) from Member m where m.id = 2 => 10,15,30.5
            select extract(date from m.lastSeen), extract(week from m.lastSeen) from Member m where m.id = 4 => 2024-03-04,10
            select year(m.hired), month(m.hired), day(m.hired), hour(m.lastSeen), minute(m.lastSeen) from Member m where m.id = 1 => 2020,1,11,9,15
            select extract(day of week from m.lastSeen), extract(day of year from m.lastSeen) from Member m where m.id = 3 => 1,63
            select count(m) from Member m where m.hired < current_date and m.hired < local date and m.lastSeen < current_timestamp and m.lastSeen < local datetime => 4
            select m.hired + 1 day, m.hired - 1 month from Member m where m.id = 1 => 2020-01-12,2019-12-11
            select timestampdiff(day, m.hired, {d '2020-02-11'}) from Member m where m.id = 1 => 31
            select format(m.lastSeen as 'yyyy-MM-dd HH:mm:ss'), (m.hired - {d '2020-01-01'}) by day from Member m where m.id = 1 => 2024-03-01 09:15:30,10
            select trunc(m.lastSeen, month), trunc(m.lastSeen, hour), trunc(m.hired, year) from Member m where m.id = 2 => 2024-03-01T00:00,2024-03-02T10:00,2021-01-01
            """)
    void datetimeFunctions(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.7.3 Datetime Functions")
    @ThawOnly("Hibernate knows these names on some databases only")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select dayofweek(m.lastSeen), dayofyear(m.lastSeen), week(m.lastSeen) from Member m where m.id = 4 => 2,64,10
            select count(m) from Member m where m.lastSeen < sysdate and random() < 1 => 4
            select cast(m.age as bigdecimal), cast(m.age as big_integer) from Member m fetch all properties where m.id = 1 => 41,41
            select count(distinct m.age, m.role) from Member m where m.role is not null => 3
            select date(m.lastSeen) from Member m where m.id = 1 => 2024-03-01
            select trunc(m.lastSeen, week), trunc(m.hired, quarter) from Member m where m.id = 2 => 2024-02-26T00:00,2021-04-01
            """)
    void whatQuerydslWrites(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.8 Typecasts")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select cast(m.age as String), cast('12' as Integer) + 1, cast('5' as Long), cast('1.5' as Double), cast('2.5' as Float) from Member m where m.id = 1 => 41,13,5,1.5,2.5
            select cast(m.age as double) / 2, cast(m.lastSeen as LocalDate), cast(m.lastSeen as date) from Member m where m.id = 1 => 20.5,2024-03-01,2024-03-01
            """)
    void casts(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.9 Invocation of Predefined and User-defined Database Functions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select function('upper', m.name), function('abs', -m.age) from Member m where m.id = 1 => ANN,41
            select m.name from Member m where function('concat_ws', '-', m.name, 'x') = 'Di-x' => Di
            select concat_ws('-', m.name, m.address.city) from Member m where m.id = 1 => Ann-Oslo
            """)
    void databaseFunctions(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.10 Case Expressions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select case when m.age > 40 then 'old' when m.age > 25 then 'mid' else 'young' end from Member m order by m.id => old; mid; mid; young; old
            select case m.role when MANAGER then 1 when TESTER then 2.5 end from Member m order by m.id => 1; null; null; 2.5; null
            select coalesce(m.salary, 0), coalesce(m.address.city, m.name), nullif(m.age, 52) from Member m where m.id > 3 => 2000,Rome,25; 0,Eve,null
            select m.name from Member m where m.role = case when m.age > 40 then dev.thaw.tck.jpql.Company$Role.MANAGER else m.role end and m.age > 30 => Ann
            select m.name from Member m order by case when m.age = 30 then 0 else 1 end, m.name desc => Cy; Bob; Eve; Di; Ann
            select m.age > 40, case when m.age > 40 then true else false end from Member m where m.id < 3 => true,true; false,false
            """)
    void caseExpressions(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.11 Identifier and Version Functions")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            select id(m), version(m) from Member m where m.name = 'Cy' => 3,0
            select name from Member where id(this) = 4 => Di
            select id(o) from Order o where o.total = 50 => OrderKey[region=EU, serial=2]
            """)
    void idAndVersion(String query, String expected) {
        assertResults(query, expected);
    }

    @Spec("4.7.13 Numeric Expressions and Type Promotion")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            m.age + 1 => Integer
            m.age + m.id => Long
            m.age * m.salary => BigDecimal
            m.salary * m.rating => Double
            m.age * 1.5F => Float
            abs(m.id) => Long
            floor(m.salary) => BigDecimal
            sign(m.rating) => Integer
            sqrt(m.age) => Double
            mod(m.id, 2) => Integer
            size(m.projects) => Integer
            length(m.name) => Integer
            count(m) => Long
            sum(m.age) => Long
            sum(m.rating) => Double
            sum(m.salary) => BigDecimal
            avg(m.age) => Double
            avg(m.salary) => Double
            max(m.age) => Integer
            min(m.hired) => LocalDate
            max(m.role) => Role
            m.remote => Boolean
            current_date => Date
            current_time => Time
            current_timestamp => Timestamp
            local date => LocalDate
            local time => LocalTime
            local datetime => LocalDateTime
            extract(year from m.hired) => Integer
            extract(time from m.lastSeen) => LocalTime
            {d '2020-01-01'} => Date
            """)
    void resultTypes(String query, String expected) {
        assertType(query, expected);
    }

    @Spec("4.7.13 Numeric Expressions and Type Promotion")
    @ThawOnly("Hibernate takes the type of the first branch")
    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '~', textBlock = """
            case when m.age > 1 then m.age else m.id end => Long
            """)
    void aCaseIsPromoted(String query, String expected) {
        assertType(query, expected);
    }
}
