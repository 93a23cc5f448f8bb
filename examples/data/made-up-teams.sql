-- Made up: how many people work in each team of made-up-survey.csv.
CREATE TABLE teams (team VARCHAR(20), staff INTEGER);
INSERT INTO teams VALUES ('Engineering', 520), ('Sales', 140), ('Support', 190);
