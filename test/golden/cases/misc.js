import * as F from "planwire/functions";
import { queries } from "../harness.js";

const KEY = "'sixteen byte key'";
const messages = "FROM VALUES (''), ('é'), ('exactly 16 bytes'), ('longer than a single block'), (NULL) t(x)";
const keys = `VALUES (${KEY}), ('a key of twenty-four byt'), ('a key that has thirty-two bytes.') k(key)`;

export default {
  ...queries([
    "SELECT raise_error('stop')",
    "SELECT raise_error(NULL)",
    "SELECT raise_error(array(1))",
    "SELECT if(id < 5, id, raise_error('too big')) FROM range(3)",

    "SELECT raise_error('never') FROM range(0)",
    "SELECT assert_true(id < 5), assert_true(id >= 0, 'negative'), assert_true(true, NULL) FROM range(2)",
    "SELECT assert_true(id < 1) FROM range(2)",
    "SELECT assert_true(NULL, 'unknown')",
    "SELECT id FROM range(3) WHERE assert_true(id < 2) IS NULL",
    "SELECT assert_true('true')",

    "SELECT typeof(NULL), typeof(1Y), typeof(1.50), typeof(''), typeof(X''), typeof(1 / 0), typeof(array(map(1, 2L))), typeof(named_struct('a b', 1F)), typeof(INTERVAL '1' DAY), typeof(TIMESTAMP_NTZ '2020-01-01 00:00:00')",
    "SELECT typeof(sum(id)) FROM range(5)",
    "SELECT typeof(sum(id)) FROM range(0)",
    "SELECT version(), current_catalog(), current_database(), current_schema(), current_path()",
    "SELECT current_user() = session_user(), user() <> ''",
    "SELECT count(DISTINCT u), min(length(u)), max(substr(u, 15, 1)) FROM (SELECT uuid() u FROM range(3000))",
    "SELECT uuid(5), uuid(-9007199254740993L) FROM VALUES (1), (2), (3) t(x)",
    "SELECT uuid('a')",
    "SELECT uuid(1 + 1)",

    `SELECT aes_encrypt(x, key, 'ECB'), aes_encrypt(x, key, 'cbc', 'pkcs', 'an iv of 16 byte'), aes_encrypt(x, key, 'GCM', 'NONE', 'twelve bytes', 'extra') ${messages}, ${keys}`,
    `SELECT m, aes_decrypt(aes_encrypt(x, ${KEY}, m), ${KEY}, m), length(aes_encrypt(x, ${KEY}, m)) ${messages}, VALUES ('ECB'), ('CBC'), ('GCM'), (NULL) modes(m)`,
    `SELECT count(DISTINCT secret) FROM (SELECT aes_encrypt(x, ${KEY}) AS secret FROM VALUES ('a'), ('a'), ('a') t(x))`,
    `SELECT aes_decrypt('', ${KEY}, 'ECB'), aes_decrypt('an iv of 16 byte', ${KEY}, 'CBC'), aes_decrypt(aes_encrypt('a', ${KEY}, 'ECB'), ${KEY}, 'ECB', 'PKCS', 'extra')`,
    `SELECT try_aes_decrypt(x, ${KEY}), try_aes_decrypt(x, 'short'), try_aes_decrypt(x, ${KEY}, 'XTS') ${messages}`,
    "SELECT aes_encrypt('a', 'short')",
    `SELECT aes_encrypt('a', ${KEY}, 'XTS')`,
    `SELECT aes_encrypt('a', ${KEY}, 'GCM', 'PKCS')`,
    `SELECT aes_encrypt('a', ${KEY}, 'ECB', 'PKCS', X'00')`,
    `SELECT aes_encrypt('a', ${KEY}, 'CBC', 'PKCS', X'00')`,
    `SELECT aes_encrypt('a', ${KEY}, 'CBC', 'PKCS', X'', 'extra')`,
    `SELECT aes_decrypt('a', ${KEY}, 'ECB')`,
    `SELECT aes_decrypt('a', ${KEY})`,
    `SELECT aes_decrypt(aes_encrypt('a', ${KEY}), ${KEY}, 'GCM', 'DEFAULT', 'extra')`,

    "SELECT x, bitmap_bucket_number(x), bitmap_bit_position(x) FROM VALUES (0), (1), (32768), (32769), (-1), (-32768), (-32769), (9223372036854775807L), (-9223372036854775808L), (NULL) t(x)",
    "SELECT bitmap_count(x) FROM VALUES (X''), (X'00'), (X'FF0180'), (NULL) t(x)",
    "SELECT bitmap_count('a')",

    "SELECT character_length(x) FROM VALUES (''), ('añb😀'), (NULL) t(x)",
    "SELECT if(id < 5, id, raise_error('never')) FROM range(3)",
    "SELECT if(id < 2, id, raise_error(id)) FROM range(3)",
    "SELECT CASE WHEN id < 2 THEN 'a' ELSE raise_error('too big') END FROM range(3)",
    "SELECT coalesce(x, raise_error('missing')) FROM VALUES (array(1)), (NULL) t(x)",
  ]),
  "the client's functions": (spark) =>
    spark
      .range(2)
      .select(
        F.typeof("id"),
        F.assert_true(F.col("id").lt(2), "too big"),
        F.current_catalog(),
        F.aes_encrypt(F.lit("a"), F.lit("sixteen byte key"), F.lit("ECB")),
      ),
};
