-- The Train Benchmark's six checks, over a table for each kind of element and of link.
SELECT count(*) FROM connectsTo c1
JOIN connectsTo c2 ON c2.a = c1.b JOIN connectsTo c3 ON c3.a = c2.b
JOIN connectsTo c4 ON c4.a = c3.b JOIN connectsTo c5 ON c5.a = c4.b
JOIN monitoredBy m1 ON m1.a = c1.a
JOIN monitoredBy m2 ON m2.a = c1.b AND m2.b = m1.b JOIN monitoredBy m3 ON m3.a = c2.b AND m3.b = m1.b
JOIN monitoredBy m4 ON m4.a = c3.b AND m4.b = m1.b JOIN monitoredBy m5 ON m5.a = c4.b AND m5.b = m1.b
JOIN monitoredBy m6 ON m6.a = c5.b AND m6.b = m1.b
JOIN Segment s1 ON s1.id = c1.a JOIN Segment s2 ON s2.id = c1.b JOIN Segment s3 ON s3.id = c2.b
JOIN Segment s4 ON s4.id = c3.b JOIN Segment s5 ON s5.id = c4.b JOIN Segment s6 ON s6.id = c5.b
WHERE c1.a NOT IN (c1.b, c2.b, c3.b, c4.b, c5.b) AND c1.b NOT IN (c2.b, c3.b, c4.b, c5.b)
AND c2.b NOT IN (c3.b, c4.b, c5.b) AND c3.b NOT IN (c4.b, c5.b) AND c4.b != c5.b;

SELECT count(*) FROM Segment WHERE value <= 0;

SELECT count(*) FROM follows f JOIN target t ON t.a = f.b JOIN monitoredBy m ON m.a = t.b
WHERE NOT EXISTS (SELECT 1 FROM requires r WHERE r.a = f.a AND r.b = m.b);

SELECT count(*) FROM exit x JOIN requires r1 ON r1.a = x.a JOIN monitoredBy m1 ON m1.b = r1.b
JOIN connectsTo c ON c.a = m1.a JOIN monitoredBy m2 ON m2.a = c.b JOIN requires r2 ON r2.b = m2.b
WHERE r2.a != r1.a AND c.a != c.b AND NOT EXISTS (SELECT 1 FROM entry e WHERE e.a = r2.a AND e.b = x.b);

SELECT count(*) FROM Switch s WHERE NOT EXISTS (SELECT 1 FROM monitoredBy m WHERE m.a = s.id);

SELECT count(*) FROM Route r JOIN entry e ON e.a = r.id JOIN Semaphore s ON s.id = e.b
JOIN follows f ON f.a = r.id JOIN SwitchPosition p ON p.id = f.b JOIN target t ON t.a = p.id JOIN Switch w ON w.id = t.b
WHERE r.value = 'true' AND s.value = 'GO' AND p.value != w.value;
