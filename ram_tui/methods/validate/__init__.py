"""RAM's predictions beside the records of real aircraft (Ebeling and Beasley, NASA-CR-190626) and rockets."""
