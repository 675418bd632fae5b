<?xml version="1.0" encoding="UTF-8"?>
<testsuites>
  <testsuite name="cart" file="test/cart.spec.js" tests="2" time="41.0">
    <testcase classname="cart" name="adds an item" time="21.4"/>
    <testcase classname="cart" name="applies a voucher" time="18.9"/>
  </testsuite>
  <testsuite name="checkout" file="test/checkout.spec.js" tests="2" time="38.0">
    <testcase classname="checkout" name="pays by card" time="24.2"/>
    <testcase classname="checkout" name="pays by invoice" time="13.1"/>
  </testsuite>
  <testsuite name="search" file="test/search.spec.js" tests="2" time="33.0">
    <testcase classname="search" name="finds by name" time="0.02"/>
    <testcase classname="search" name="ranks results" time="0.03"/>
  </testsuite>
  <testsuite name="account" file="test/account.spec.js" tests="2" time="29.0">
    <testcase classname="account" name="signs up" time="17.5"/>
    <testcase classname="account" name="resets a password" time="11.0"/>
  </testsuite>
  <testsuite name="orders" file="test/orders.spec.js" tests="1" time="27.0">
    <testcase classname="orders" name="lists orders" time="26.6"/>
  </testsuite>
  <testsuite name="reviews" file="test/reviews.spec.js" tests="1" time="24.0">
    <testcase classname="reviews" name="posts a review" time="23.7"/>
  </testsuite>
  <testsuite name="stock" file="test/stock.spec.js" tests="1" time="23.0">
    <testcase classname="stock" name="warns when low" time="22.8"/>
  </testsuite>
</testsuites>
