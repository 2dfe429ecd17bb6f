-- Every key that the issuer has used, as a did:key. Only one that the Worker made has its private half here.
CREATE TABLE issuer_keys (id INTEGER PRIMARY KEY, key TEXT NOT NULL UNIQUE, secret TEXT);

-- The key in use until now. Replacing a key used to disown it, so earlier ones stay unlisted.
INSERT INTO issuer_keys (key) SELECT signing_key FROM records ORDER BY signed_at DESC LIMIT 1;

-- The DIDs that the issuer has gone by. Without PUBLIC_URL, only a request can tell the Worker its own address.
CREATE TABLE issuer_dids (id INTEGER PRIMARY KEY, did TEXT NOT NULL UNIQUE);
