"""How far the refit misses aircraft that it has not seen. `python -m dev.refit` writes this file."""

# fmt: off

MISSES = {
    "mtbm": {
        "A-7D": {
            "airframe": 0.535, "compartment": 0.7358, "gear": 0.01298, "controls": 0.01022, "engine": -0.3343,
            "ecs": 0.2855, "electrical": 0.3043, "hydraulic": 0.004118, "personnel": 0.1595, "avionics": 0.4852,
        },
        "A-10A": {
            "airframe": 0.7039, "compartment": 0.06686, "gear": 0.2544, "controls": 0.252, "engine": 0.3863,
            "ecs": -0.185, "electrical": 0.2831, "hydraulic": 0.8974, "personnel": 0.2934, "avionics": 0.3946,
        },
        "B-52G": {
            "airframe": -0.01676, "compartment": 0.5498, "controls": 0.1735, "engine": 0.7384, "ecs": 0.8687,
            "electrical": 0.01996, "hydraulic": -0.2708, "personnel": 0.3173, "avionics": 0.214,
        },
        "FB-111A": {
            "airframe": -1.522, "compartment": -0.5485, "controls": -0.8723, "engine": -0.7768, "ecs": -0.986,
            "electrical": -0.4827, "hydraulic": -0.7489, "personnel": -0.9563, "avionics": -0.5622,
        },
        "F-106A": {
            "airframe": 0.6322, "compartment": 0.7413, "gear": -0.07267, "controls": 0.5833, "engine": -0.7684,
            "ecs": 0.1329, "electrical": 0.05389, "hydraulic": -0.05406, "personnel": -1.048,
            "avionics": -0.3886,
        },
        "F-111A": {
            "airframe": -0.5827, "compartment": -0.3977, "gear": -0.4048, "controls": -0.5876, "engine": -0.8773,
            "ecs": -0.6272, "electrical": -0.6486, "hydraulic": -0.2962, "personnel": -0.1647,
            "avionics": -0.03293,
        },
        "F-111D": {
            "airframe": -0.7219, "compartment": 0.1286, "gear": -0.2254, "controls": -0.3957, "engine": -0.9642,
            "ecs": -0.4969, "electrical": -0.464, "hydraulic": -0.3812, "personnel": -0.01112,
            "avionics": -0.2547,
        },
        "F-111F": {
            "airframe": -0.8053, "compartment": 0.552, "controls": -0.1083, "engine": -0.3828, "ecs": -0.4868,
            "electrical": 0.1801, "hydraulic": 0.04038, "personnel": 0.1054, "avionics": 0.113,
        },
        "F-4C": {
            "airframe": -0.09507, "compartment": -1.306, "gear": 0.3132, "controls": -0.289, "engine": 0.2677,
            "ecs": -0.07208, "electrical": -0.05495, "hydraulic": -0.09232, "personnel": 0.6002,
            "avionics": -0.4896,
        },
        "F-4D": {
            "airframe": -0.4415, "compartment": -1.202, "gear": -0.06026, "controls": -0.2398, "engine": 0.4858,
            "ecs": 0.1118, "electrical": -0.0718, "hydraulic": -0.2339, "personnel": 0.6049, "avionics": -0.9142,
        },
        "F-4E": {
            "airframe": -0.2763, "compartment": -1.189, "gear": 0.3955, "controls": -0.2418, "engine": 0.2752,
            "ecs": 0.1017, "electrical": -0.02181, "hydraulic": 0.3165, "personnel": 0.7292, "avionics": -1.163,
        },
        "F-5E": {
            "airframe": 0.08259, "compartment": 0.1282, "gear": 0.468, "controls": 0.1861, "engine": 0.3474,
            "ecs": 0.2089, "electrical": 0.4322, "hydraulic": 1.114, "personnel": 0.7371, "avionics": 0.1382,
        },
        "F-15A": {
            "airframe": -0.6479, "compartment": -0.02148, "gear": 0.3433, "controls": 0.06781, "engine": -0.2244,
            "ecs": -0.04537, "electrical": -0.3402, "hydraulic": -0.6132, "personnel": -0.6606,
            "avionics": -0.005089,
        },
        "F-15C": {
            "airframe": -0.7524, "compartment": 0.3439, "gear": 0.5202, "controls": 0.1801, "engine": -0.2373,
            "ecs": 0.0577, "electrical": -0.1631, "hydraulic": -0.3439, "personnel": -0.1925,
            "avionics": -0.05007,
        },
        "F-16A": {
            "airframe": 0.2867, "compartment": 0.1156, "gear": -0.1858, "controls": -0.02074, "engine": -0.4145,
            "ecs": 0.1452, "electrical": -0.4721, "hydraulic": 0.4876, "personnel": 0.9826, "avionics": 0.6227,
        },
        "F-16B": {
            "airframe": 0.03982, "compartment": -0.5434, "gear": -0.3714, "controls": -0.1005, "engine": -0.4851,
            "ecs": -0.159, "electrical": -0.566, "hydraulic": 0.2992, "personnel": 0.8526, "avionics": 0.1724,
        },
        "C-130B": {
            "airframe": -0.1009, "compartment": 0.09271, "gear": 0.3078, "controls": 0.6012, "engine": 0.4012,
            "ecs": -0.09119, "electrical": 0.08995, "hydraulic": -0.1648, "personnel": -0.9231,
            "avionics": 0.00592,
        },
        "C-130E": {
            "airframe": 0.3675, "compartment": 0.2015, "gear": 0.392, "controls": 0.907, "engine": 0.308,
            "ecs": 0.09349, "electrical": 0.2358, "hydraulic": -0.02686, "personnel": -0.5328,
            "avionics": -0.02533,
        },
        "C-130H": {
            "airframe": 0.2568, "compartment": 0.5889, "gear": 0.1774, "controls": 0.8854, "engine": 0.2542,
            "ecs": -0.03628, "electrical": 0.09702, "hydraulic": 0.02627, "personnel": -0.8694,
            "avionics": -0.3305,
        },
        "KC-135A": {
            "airframe": 0.14, "compartment": 0.8208, "gear": -0.5914, "controls": -0.1165, "engine": -0.05712,
            "ecs": 1.072, "electrical": -0.06319, "hydraulic": -0.1199, "personnel": -0.2828,
            "avionics": -0.4176,
        },
        "C-140A": {
            "airframe": 0.5262, "compartment": -0.02377, "gear": -0.4538, "controls": -0.1362,
            "engine": -5.286e-05, "ecs": -0.03989, "electrical": 0.08604, "hydraulic": -0.4017,
            "personnel": -0.9769, "avionics": 0.3712,
        },
        "C-141B": {
            "airframe": 0.1793, "compartment": 0.01231, "gear": -0.2849, "controls": 0.08565, "engine": -0.1238,
            "ecs": 0.1051, "electrical": 1.524, "hydraulic": 0.278, "personnel": -0.3296, "avionics": 0.3884,
        },
        "C-5A": {
            "airframe": -0.7267, "compartment": -1.501, "gear": -1.841, "controls": -0.2762, "engine": -1.272,
            "ecs": -0.5378, "electrical": -1.151, "hydraulic": -0.6581, "personnel": -1.085, "avionics": -0.4961,
        },
        "C-9A": {
            "airframe": 0.9585, "compartment": -0.4777, "gear": 1.089, "controls": 0.9409, "engine": 0.8598,
            "electrical": 0.5291, "hydraulic": 1.289, "personnel": 0.9217,
        },
        "KC-10A": {
            "airframe": 2.813, "engine": 1.559, "ecs": 1.88, "electrical": 2.459, "hydraulic": 2.076,
            "personnel": 2.162, "avionics": 1.5,
        },
        "T-38A": {
            "airframe": -0.334, "compartment": -0.1722, "gear": -0.7128, "controls": -0.2231, "engine": 0.3794,
            "ecs": 0.1934, "electrical": 0.168, "hydraulic": 0.06024, "personnel": -0.6966, "avionics": -0.02919,
        },
        "E-3A": {
            "airframe": 0.5517, "compartment": -0.02536, "controls": -0.2184, "engine": 0.5928,
            "electrical": -0.007776, "hydraulic": 0.6578, "personnel": 0.5465, "avionics": 0.6608,
        },
    },
    "manhours": {
        "A-7D": {
            "airframe": -0.06072, "compartment": 0.3016, "gear": 0.08585, "controls": 0.163, "engine": -0.1038,
            "ecs": -0.07911, "electrical": -0.02301, "hydraulic": 0.2169, "personnel": 0.3639,
            "avionics": -0.1751,
        },
        "A-10A": {
            "airframe": -0.1668, "compartment": -0.2816, "gear": -0.06654, "controls": -0.4188, "engine": 0.255,
            "ecs": -0.4601, "electrical": 0.007602, "hydraulic": 0.3167, "personnel": 0.2448,
            "avionics": -0.09698,
        },
        "B-52G": {
            "airframe": 0.295, "compartment": -0.5696, "gear": -0.2161, "controls": -0.1572, "engine": 0.07146,
            "ecs": -0.01535, "electrical": 0.1294, "hydraulic": -0.2213, "personnel": 0.3611,
            "avionics": -0.2226,
        },
        "FB-111A": {
            "airframe": -0.4448, "compartment": -0.4854, "gear": -0.2038, "controls": -0.2006, "engine": 0.07864,
            "ecs": -0.195, "electrical": 0.2478, "hydraulic": -0.01815, "personnel": -0.5083, "avionics": 0.3326,
        },
        "F-106A": {
            "airframe": 0.2209, "compartment": -0.6386, "gear": -0.2916, "controls": 0.1137, "engine": 0.07255,
            "ecs": 0.0477, "electrical": -0.3456, "hydraulic": 0.1553, "personnel": 0.8541, "avionics": -0.4302,
        },
        "F-111A": {
            "airframe": -0.3558, "compartment": -0.2512, "gear": 0.2418, "controls": 0.2844, "engine": -0.06533,
            "ecs": 0.02316, "electrical": 0.1676, "hydraulic": 0.2799, "personnel": -0.1262, "avionics": 0.6346,
        },
        "F-111D": {
            "airframe": -0.3302, "compartment": -0.1963, "gear": 0.3748, "controls": 0.2267, "engine": -0.2841,
            "ecs": 0.4947, "electrical": 0.546, "hydraulic": 0.3319, "personnel": 0.5589, "avionics": 0.575,
        },
        "F-111F": {
            "airframe": -0.3531, "compartment": -0.07222, "gear": 0.1942, "controls": 0.2585, "engine": 0.3053,
            "ecs": 0.5324, "electrical": -0.09787, "hydraulic": 0.1402, "personnel": -0.052, "avionics": 0.4259,
        },
        "F-4C": {
            "airframe": -0.004485, "compartment": -0.1272, "gear": 0.3307, "controls": 0.3655, "engine": 0.2415,
            "ecs": 0.07515, "electrical": 0.4621, "hydraulic": 0.2934, "personnel": -0.2176, "avionics": 0.1605,
        },
        "F-4D": {
            "airframe": -0.1422, "compartment": -0.1655, "gear": -0.1232, "controls": 0.2239, "engine": 0.4543,
            "ecs": 0.3631, "electrical": 0.124, "hydraulic": 0.2471, "personnel": -0.2375, "avionics": 0.1944,
        },
        "F-4E": {
            "airframe": 0.07644, "compartment": -0.2703, "gear": 0.2532, "controls": 0.4232, "engine": 0.749,
            "ecs": 0.3645, "electrical": 0.3289, "hydraulic": 0.6119, "avionics": 0.1719,
        },
        "F-5E": {
            "airframe": 0.1637, "compartment": -0.504, "gear": 0.2634, "controls": 0.1825, "engine": 0.8851,
            "ecs": -0.1137, "electrical": 0.1353, "hydraulic": 0.2354, "personnel": -0.06175,
            "avionics": -0.05102,
        },
        "F-15A": {
            "airframe": -0.07966, "compartment": 0.3843, "gear": 0.1449, "controls": 0.3246, "engine": 0.5756,
            "ecs": 0.3019, "electrical": 0.004756, "hydraulic": 0.2934, "personnel": 0.1968, "avionics": 0.5583,
        },
        "F-15C": {
            "airframe": 0.3791, "compartment": 0.5438, "gear": 0.5061, "controls": 0.6542, "engine": 0.4488,
            "ecs": 0.6768, "personnel": 0.8038, "avionics": 0.6344,
        },
        "F-16A": {
            "airframe": -0.2385, "compartment": 0.2995, "gear": -0.5421, "controls": -0.3416, "engine": 0.1045,
            "ecs": -0.4422, "electrical": -0.211, "hydraulic": -0.6659, "personnel": 0.2107, "avionics": -0.6911,
        },
        "F-16B": {
            "airframe": -0.4762, "compartment": 0.2254, "gear": -0.8752, "controls": -0.5716, "engine": -0.9294,
            "ecs": -0.5498, "electrical": -0.3622, "hydraulic": -0.7837, "personnel": -0.4442,
            "avionics": -0.6494,
        },
        "C-130B": {
            "airframe": 0.007163, "compartment": -0.01694, "gear": 0.3789, "controls": -0.05011,
            "engine": -0.4803, "ecs": -0.02615, "electrical": -0.2092, "hydraulic": -0.07864,
            "personnel": -0.383, "avionics": 0.1688,
        },
        "C-130E": {
            "airframe": 0.3651, "compartment": 0.2941, "gear": 0.2388, "controls": 0.06224, "engine": -0.2327,
            "ecs": 0.05624, "electrical": 0.05136, "hydraulic": 0.003368, "personnel": 0.1942, "avionics": 0.268,
        },
        "C-130H": {
            "airframe": 0.5582, "compartment": 0.593, "gear": 0.4608, "controls": 0.3195, "engine": -0.1423,
            "electrical": 0.4123, "hydraulic": 0.4468, "personnel": 0.1225, "avionics": 0.4044,
        },
        "KC-135A": {
            "airframe": 0.09963, "compartment": 0.4387, "gear": 0.1632, "controls": -0.1171, "engine": -0.04885,
            "ecs": 0.2646, "electrical": 0.2769, "hydraulic": 0.04558, "personnel": -0.5446,
            "avionics": -0.04261,
        },
        "C-140A": {
            "airframe": 0.4411, "compartment": 0.2352, "gear": 0.2067, "controls": -0.1512, "engine": -0.6842,
            "ecs": 0.01153, "electrical": -0.1295, "hydraulic": -0.5178, "personnel": -0.4247,
            "avionics": 0.3637,
        },
        "C-141B": {
            "airframe": 0.1859, "compartment": 0.4341, "gear": -0.1508, "controls": -0.02225, "engine": 0.08552,
            "ecs": -0.1935, "hydraulic": -0.1365, "personnel": 0.4909, "avionics": -0.1878,
        },
        "C-5A": {
            "airframe": 0.1034, "compartment": 0.01329, "gear": -0.2247, "controls": 0.2343, "engine": 0.3068,
            "ecs": -0.05075, "electrical": -0.271, "hydraulic": 0.02088, "personnel": 0.3033,
            "avionics": -0.05535,
        },
        "C-9A": {
            "airframe": -0.2996, "compartment": -0.3003, "gear": -0.2852, "controls": -0.6243, "engine": -0.9787,
            "ecs": -0.2486, "electrical": -0.2624, "hydraulic": -0.4027, "personnel": -0.03577,
            "avionics": -0.4385,
        },
        "KC-10A": {
            "airframe": -0.01639, "compartment": -0.004851, "gear": -0.3899, "controls": 0.08275,
            "engine": -0.04074, "ecs": -0.1545, "electrical": -0.06521, "hydraulic": 0.1921,
            "personnel": -0.3372, "avionics": -0.4127,
        },
        "T-38A": {
            "airframe": 0.1859, "compartment": -0.1716, "gear": -0.5155, "controls": -0.2272, "engine": -0.3966,
            "ecs": -0.01952, "electrical": -0.101, "hydraulic": -0.4783, "personnel": -0.4515,
            "avionics": -0.7407,
        },
        "E-3A": {
            "airframe": -0.6638, "compartment": 0.08003, "gear": 0.1606, "controls": -1.083, "engine": -1.066,
            "electrical": -0.1236, "hydraulic": -0.8095, "personnel": -1.004, "avionics": 0.1291,
        },
    },
    "off_vehicle_fraction": {
        "A-7D": {
            "gear": -0.039, "controls": 0.2152, "engine": -0.3527, "hydraulic": 0.1039, "avionics": 0.1816,
        },
        "A-10A": {
            "gear": 0.2433, "controls": 0.0705, "engine": 0.6131, "hydraulic": 0.5482, "avionics": -0.2458,
        },
        "B-52G": {
            "gear": -0.7851, "controls": 1.027, "engine": 0.4033, "hydraulic": -0.1705, "avionics": -0.08361,
        },
        "FB-111A": {"gear": 0.1822, "engine": 0.3319, "hydraulic": 1.281, "avionics": 0.7864},
        "F-106A": {
            "gear": -0.399, "controls": -0.506, "engine": -0.6778, "hydraulic": 0.04699, "avionics": -0.3981,
        },
        "F-111A": {
            "gear": 0.1609, "controls": 0.5105, "engine": -0.6271, "hydraulic": 0.06982, "avionics": 0.1188,
        },
        "F-111D": {
            "gear": -0.01662, "controls": 0.3615, "engine": -0.9164, "hydraulic": 0.2644, "avionics": 0.3339,
        },
        "F-111F": {
            "gear": -0.1639, "controls": -0.4099, "engine": 0.1912, "hydraulic": 0.35, "avionics": 0.6178,
        },
        "F-4C": {
            "gear": 0.913, "controls": -1.154, "engine": -0.6231, "hydraulic": -0.5358, "avionics": 0.1458,
        },
        "F-4D": {
            "gear": -0.04631, "controls": -0.726, "engine": -0.3416, "hydraulic": -0.2619, "avionics": 0.3541,
        },
        "F-4E": {
            "gear": 0.3969, "controls": 0.1337, "engine": 0.1153, "hydraulic": 0.6068, "avionics": 0.06462,
        },
        "F-5E": {
            "gear": 0.5652, "controls": 0.5811, "engine": 1.07, "hydraulic": -0.2148, "avionics": -0.136,
        },
        "F-15A": {
            "gear": -0.2044, "controls": -0.4604, "engine": 0.07761, "hydraulic": -0.4293, "avionics": 0.2328,
        },
        "F-15C": {
            "gear": -0.2481, "controls": -0.4534, "engine": -0.1674, "hydraulic": -0.2969, "avionics": 0.4808,
        },
        "F-16A": {
            "gear": 0.3858, "controls": 0.5275, "engine": 0.3074, "hydraulic": -0.2303, "avionics": -0.4145,
        },
        "F-16B": {
            "gear": -0.3089, "controls": 0.2555, "engine": -1.818, "hydraulic": 0.3813, "avionics": -0.9692,
        },
        "C-130B": {"gear": 0.133, "engine": -1.489, "hydraulic": -0.4613, "avionics": 0.3686},
        "C-130E": {
            "gear": -0.3073, "controls": -0.9036, "engine": -0.6508, "hydraulic": -0.81, "avionics": 0.4996,
        },
        "C-130H": {
            "gear": -0.9945, "controls": -1.195, "engine": -1.711, "hydraulic": -1.338, "avionics": -0.4644,
        },
        "KC-135A": {
            "gear": 1.011, "controls": 0.9672, "engine": 0.1279, "hydraulic": 0.2088, "avionics": 0.1695,
        },
        "C-140A": {
            "gear": 0.5861, "controls": -0.03129, "engine": -1.148, "hydraulic": -1.202, "avionics": 0.7454,
        },
        "C-141B": {
            "gear": -0.4551, "controls": -0.3167, "engine": 0.001253, "hydraulic": -0.9837,
            "avionics": -0.0001674,
        },
        "C-5A": {
            "gear": 0.09231, "controls": 0.4669, "engine": 0.6556, "hydraulic": -0.6206, "avionics": 0.03575,
        },
        "C-9A": {"gear": 0.1182, "controls": -0.06752, "hydraulic": -2.507},
        "KC-10A": {"controls": -0.4522, "hydraulic": 1.921},
        "T-38A": {
            "gear": -0.3574, "controls": 0.861, "engine": 0.2328, "hydraulic": 0.4199, "avionics": -0.8384,
        },
        "E-3A": {"controls": -0.01471, "hydraulic": 0.9289, "avionics": -0.04622},
    },
    "abort_rate": {
        "B-52G": {
            "airframe": -0.9255, "gear": -2.054, "controls": -3.252, "ecs": -1.537, "electrical": -2.106,
            "hydraulic": -3.373, "avionics": -1.71,
        },
        "KC-10A": {
            "airframe": -1.186, "gear": -1.485, "controls": -0.9159, "ecs": -1.272, "electrical": -1.922,
            "hydraulic": -0.553, "avionics": -1.532,
        },
        "KC-135A": {
            "airframe": -1.198, "gear": -2.096, "controls": -2.265, "ecs": -1.957, "electrical": -1.159,
            "hydraulic": -2.279, "avionics": -1.621,
        },
        "C-130E": {
            "airframe": -0.7327, "gear": -0.3904, "controls": -0.8472, "ecs": -0.1345, "electrical": -0.4993,
            "hydraulic": -1.216, "avionics": -0.5868,
        },
        "F-4D": {
            "airframe": 1.213, "gear": 1.367, "controls": 2.238, "ecs": 1.281, "electrical": 2.212,
            "hydraulic": 2.298, "avionics": 1.268,
        },
        "F-15C": {
            "airframe": 1.226, "gear": 1.33, "controls": 1.386, "ecs": 1.409, "electrical": 1.224,
            "hydraulic": 2.142, "avionics": 1.361,
        },
        "F-16A": {
            "airframe": 1.206, "gear": 1.123, "controls": 2.098, "ecs": 1.399, "electrical": 1.515,
            "hydraulic": 1.927, "avionics": 1.387,
        },
        "F-111E": {
            "airframe": 0.3974, "gear": 2.206, "controls": 1.558, "ecs": 0.8117, "electrical": 0.7356,
            "hydraulic": 1.053, "avionics": 1.433,
        },
    },
}
"""ln(record / prediction), with the aircraft's family left out of the fit and of the choice of its form."""

COVERAGE = {
    "MTBM of a system": (211, 260),
    "Manhours per action of a system": (215, 264),
    "Actions of a whole aircraft": (21, 27),
    "Manhours of a whole aircraft": (22, 27),
    "Actions, if systems erred independently": (13, 27),
}
"""How many records lie in the 10% to 90% range made without their family, and how many there are."""

COVERAGE_OF_LARGE = {
    "MTBM of a system": (29, 44),
    "Manhours per action of a system": (41, 48),
    "Actions of a whole aircraft": (3, 5),
    "Manhours of a whole aircraft": (2, 5),
    "Actions, if systems erred independently": (1, 5),
}
"""The same for the large aircraft alone."""

COVERAGE_OF_PAIRS = {"separate": (267, 337), "shared": (71, 337)}
"""The same for the difference in manhours of two aircraft, with separate and shared errors."""

MISS_AT_WRONG_WEIGHT = (2.781, 2.815)
"""The median miss of the MTBMs, given a tenth of each weight and given ten times each."""

HELD_AT_WRONG_WEIGHT = (16, 14)
"""How many aircraft have their manhours in the range, given those wrong weights."""

PAIRS_HELD_AT_WRONG_WEIGHT = (259, 200)
"""How many pairs have their difference in the range, if one has such a wrong weight."""
