-- Up Migration

-- A text without accents and vowel points, and with the letters that people type for those they lack.
CREATE FUNCTION iam_plain_letters(value text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN octet_length(value) = length(value) THEN lower(value COLLATE "C") ELSE
  replace(replace(replace(replace(translate(
    regexp_replace(fold_case(value), '[\u0300-\u036f\u0591-\u05bd\u05c1\u05c2\u0640\u064b-\u065f\u0670\u093c\u09bc\u0a3c\u200c\u200d]', '', 'g'),
    'ɓƁɗƊƙƘƴƳɛƐɔƆɖƉǝƎɣƔɲƝᲐᲑᲒᲓᲔᲕᲖᲗᲘᲙᲚᲛᲜᲝᲞᲟᲠᲡᲢᲣᲤᲥᲦᲧᲨᲩᲪᲫᲬᲭᲮᲯᲰłøđðħıŧŋəĦŦŊƏӘҒҚҢӨҰҮҺҲҶԱԲԳԴԵԶԷԸԹԺԻԼԽԾԿՀՁՂՃՄՅՆՇՈՉՊՋՌՍՎՏՐՑՒՓՔՕՖァアィイゥウェエォオカガキギクグケゲコゴサザシジスズセゼソゾタダチヂッツヅテデトドナニヌネノハバパヒビピフブプヘベペホボポマミムメモャヤュユョヨラリルレロヮワヰヱヲンヴヵヶىیکة',
    'bbddkkyyeeooddeeggnnაბგდევზთიკლმნოპჟრსტუფქღყშჩცძწჭხჯჰloddhitnahtnaәғқңөұүһҳҷաբգդեզէըթժիլխծկհձղճմյնշոչպջռսվտրցւփքօֆぁあぃいぅうぇえぉおかがきぎくぐけげこごさざしじすずせぜそぞただちぢっつづてでとどなにぬねのはばぱひびぴふぶぷへべぺほぼぽまみむめもゃやゅゆょよらりるれろゎわゐゑをんゔゕゖييكه'),
    'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th') END;

CREATE OR REPLACE FUNCTION search_words(value text) RETURNS SETOF text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
BEGIN ATOMIC
  SELECT DISTINCT left(word, 64)
  FROM regexp_split_to_table(iam_plain_letters(value), '[\s!-/:-@\[-`{-~\u00b7\u02bb\u02bc\u05be\u2010-\u2019\u3001\u30fb]+') word
  WHERE word <> '';
END;

-- What a user is found by: the words of their names, other usual spellings of those, and, in scripts
-- that are written without spaces, the rest of a name from each character on.
CREATE FUNCTION iam_indexed_words(email text, display_name text, given_name text, surname text) RETURNS SETOF text
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE SET search_path FROM CURRENT AS $$
DECLARE
  names text := concat_ws(' ', email, display_name, given_name, surname);
  unspaced constant text := '[\u0e00-\u0eff\u1000-\u109f\u1100-\u115f\u1780-\u17ff\u3005\u3041-\u3096\u3400-\u9fff\U00020000-\U0003ffff]';
  spelt text;
  joined text;
BEGIN
  IF names !~ '[^ -&(-~]' THEN
    RETURN QUERY SELECT * FROM search_words(names);
    RETURN;
  END IF;
  spelt := regexp_replace(fold_case(names), '([aou])\u0308', '\1e', 'g');
  spelt := replace(replace(regexp_replace(spelt, 'a\u030a', 'aa', 'g'), 'ø', 'oe'), 'đ', 'dj');
  -- The Arabic article is often left out.
  spelt := regexp_replace(spelt, '(^|\s)\u0627\u0644(?=\S\S)', '\1', 'g');
  SELECT string_agg(replace(name, ' ', ''), ' ') INTO joined
  FROM unnest(ARRAY[display_name, surname || given_name, given_name || surname]) part, iam_plain_letters(part) name
  WHERE name ~ unspaced;
  RETURN QUERY
    SELECT DISTINCT substr(word, place)
    FROM search_words(concat_ws(' ', names, spelt, regexp_replace(names, '[''\u00b7\u02bb\u02bc\u2019]', '', 'g'), joined)) word,
      generate_series(1, length(word)) place
    WHERE place = 1 OR substr(word, place, 1) ~ unspaced;
END $$;

CREATE OR REPLACE FUNCTION index_user_words() RETURNS trigger
LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    -- Most names need no folding. Splitting those here gives the same words, and spares an import a call for each.
    WITH named AS (
      SELECT tenant_id, id, primary_email, display_name, given_name, surname, names, names !~ '[^a-zA-Z0-9 .@_+-]' AS is_plain
      FROM added, concat_ws(' ', primary_email, display_name, given_name, surname) names)
    INSERT INTO user_search_words (tenant_id, user_id, word)
    SELECT tenant_id, id, word FROM named, LATERAL (
      SELECT DISTINCT left(part, 64) AS word
      FROM unnest(string_to_array(translate(lower(names COLLATE "C"), '.@_+-', '     '), ' ')) part
      WHERE part <> '') words
    WHERE is_plain
    UNION ALL SELECT tenant_id, id, word COLLATE "C" FROM named,
      iam_indexed_words(primary_email COLLATE "default", display_name, given_name, surname) word
    WHERE NOT is_plain;
    RETURN NULL;
  END IF;
  DELETE FROM user_search_words WHERE tenant_id = NEW.tenant_id AND user_id = NEW.id;
  INSERT INTO user_search_words (tenant_id, user_id, word)
  SELECT NEW.tenant_id, NEW.id,
    iam_indexed_words(NEW.primary_email COLLATE "default", NEW.display_name, NEW.given_name, NEW.surname);
  RETURN NULL;
END $$;

-- Down Migration

CREATE OR REPLACE FUNCTION search_words(value text) RETURNS SETOF text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
BEGIN ATOMIC
  SELECT DISTINCT left(word, 64)
  FROM regexp_split_to_table(
    regexp_replace(fold_case(value), '[\u0300-\u036f]', '', 'g'), '[\s!-/:-@\[-`{-~\u2019]+') word
  WHERE word <> '';
END;

CREATE OR REPLACE FUNCTION index_user_words() RETURNS trigger
LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    INSERT INTO user_search_words (tenant_id, user_id, word)
    SELECT tenant_id, id, word FROM added,
      search_words(concat_ws(' ', primary_email COLLATE "default", display_name, given_name, surname)) word;
    RETURN NULL;
  END IF;
  DELETE FROM user_search_words WHERE tenant_id = NEW.tenant_id AND user_id = NEW.id;
  INSERT INTO user_search_words (tenant_id, user_id, word)
  SELECT NEW.tenant_id, NEW.id, search_words(
    concat_ws(' ', NEW.primary_email COLLATE "default", NEW.display_name, NEW.given_name, NEW.surname));
  RETURN NULL;
END $$;

DROP FUNCTION iam_indexed_words, iam_plain_letters;

ALTER TABLE users NO FORCE ROW LEVEL SECURITY;
ALTER TABLE user_search_words NO FORCE ROW LEVEL SECURITY;
UPDATE users SET display_name = display_name
WHERE concat(primary_email COLLATE "default", display_name, given_name, surname) ~ '[^ -&(-~]';
ALTER TABLE user_search_words FORCE ROW LEVEL SECURITY;
ALTER TABLE users FORCE ROW LEVEL SECURITY;
