create table note (id bigint primary key, body_text varchar(255));
insert into note values (1, 'migrated');
