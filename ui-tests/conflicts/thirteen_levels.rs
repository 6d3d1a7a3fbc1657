// One operand that ends in a whole expression makes conflicts at every level.

lr_runtime::grammar! {
    parser Parser;
    match &'static str {
        "," => ",", "=" => "=", ".." => "..", "||" => "||", "&&" => "&&", "==" => "==",
        "<" => "<", "|" => "|", "^" => "^", "&" => "&", "<<" => "<<", "+" => "+", "*" => "*",
        "num" => NUM, "(" => "(", ")" => ")", "fn" => "fn", "name" => NAME,
    }

    pub expr { expr "," assign, assign }
    assign { assign "=" range, range }
    range { range ".." or, or }
    or { or "||" and, and }
    and { and "&&" equal, equal }
    equal { equal "==" less, less }
    less { less "<" bit_or, bit_or }
    bit_or { bit_or "|" bit_xor, bit_xor }
    bit_xor { bit_xor "^" bit_and, bit_and }
    bit_and { bit_and "&" shift, shift }
    shift { shift "<<" sum, sum }
    sum { sum "+" product, product }
    product { product "*" atom, atom }
    atom {
        NUM,
        "(" expr ")",
        "fn" NAME expr,
    }
}

fn main() {}
