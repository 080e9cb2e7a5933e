"""Mean time to repair of electronics from task times: Pliska, Jew and Angus, RADC-TR-78-169 (1978).

Times are in minutes and failure rates are per million hours throughout.
"""
