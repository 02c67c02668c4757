insert into note (id, body_text) values (1, 'scripted');
